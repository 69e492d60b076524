import type { Identity } from '@eraf/core'
import { enroll } from '@eraf/est'
import { readIdentities } from '../credentials/key-arguments.js'
import { defineCommand } from '../frame/command.js'
import { statusOf } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import { say } from '../io/terminal.js'
import { keyPassphrase, OPEN, Opener, type OpenFlags } from './shared/open.js'
import { checkOutput, isStandardOutput, OUTPUT } from './shared/output.js'
import { NEW_CONTEXT, PLAIN, SEAL, Sealer } from './shared/seal.js'

export default defineCommand({
  positionals: { invitation: { value: 'INVITATION' } },
  flags: {
    output: { ...OUTPUT.output, value: 'FILE', required: true, help: "the device's container" },
    force: OUTPUT.force,
    type: { value: 'TYPE', choices: ['p256', 'p384', 'p521', 'ed25519', 'rsa'], help: 'the type of the key (p256)' },
    ...SEAL,
    ...NEW_CONTEXT,
    ...PLAIN,
    ...OPEN,
  },
  details: `The key is made here and never leaves this device. Only the invitation's root is trusted.
If the command is cut short, run it again: the key waits in FILE.pending, and gets the same certificate.`,
  examples: ['enroll invitation.eraf --key fleet.key --to fleet.key -o enrolled.eraf'],
  async run(args) {
    const path = args.output
    if (isStandardOutput(path) || statusOf(path)?.isFile() === false) {
      throw new UsageError('The key must be on disk before it is certified.', 'Name a file with -o.')
    }
    checkOutput(args)
    const opener = new Opener(args)
    const sealing = await new Sealer(args).forNewFile(path, { holdsSecret: true })
    const invitation = await opener.openFile(args.invitation)
    try {
      const keys = statusOf(`${path}.pending`) ? [...(await opener.offered()), ...(await keysAmong(args))] : []
      const writing = sealing.to ? sealing : { plain: true, armor: sealing.armor }
      const certificate = await enroll(invitation, path, { ...writing, keys, type: args.type, overwrite: args.force })
      say(`Enrolled ${certificate.subject} until ${certificate.notAfter.toISOString()}, in ${path}.`)
    } finally {
      invitation.wipe()
    }
  },
})

/** A private key after --to also opens what the same command left pending. */
async function keysAmong(args: OpenFlags & { to: string[] }): Promise<Identity[]> {
  const read = await Promise.allSettled(args.to.map((key) => readIdentities(key, keyPassphrase(args))))
  return read.flatMap((each) => (each.status === 'fulfilled' ? each.value : []))
}
