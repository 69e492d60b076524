import type { Command } from './row.js'

export const TEAM = {
  rekey: {
    summary: 'add, remove or replace the recipients of files, in place',
    positionals: ['FILE...'],
    options: ['add', 'remove', 'keyring', 'dry-run', 'new-context'],
    groups: ['OPEN', 'SEAL'],
    details:
      '--to replaces all recipients. --add and --remove keep the others, whose public keys are in --keyring.\n' +
      'A folder means its .eraf files. If a run is interrupted, run the same command again.',
    examples: ['rekey devices --key fleet.key --to next.key', 'rekey devices --key next.key --add fleet.key --dry-run'],
  },
} as const satisfies Record<string, Command>
