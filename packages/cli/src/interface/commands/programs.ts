import type { Command } from './row.js'

export const PROGRAMS = {
  exec: {
    summary: "run a command with a container's fields in its environment",
    positionals: ['FILE', '-- COMMAND...'],
    options: ['env'],
    groups: ['OPEN'],
    details:
      'Fields become ERAF_TOKEN, ERAF_USERNAME and so on, or ERAF_NONCE_BASE64 if they are not text.\n' +
      'ERAF_CERTIFICATE_FILE, ERAF_PRIVATE_KEY_FILE and ERAF_ROOT_CERTIFICATE_FILE name files that\n' +
      'are removed when the command ends.',
    examples: [
      'exec device.eraf --key fleet.key -- printenv ERAF_IDENTIFIER',
      'exec device.eraf --key fleet.key --env DEVICE=identifier -- printenv DEVICE',
    ],
  },
} as const satisfies Record<string, Command>
