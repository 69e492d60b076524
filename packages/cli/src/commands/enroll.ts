import { ifRefused } from '@eraf/core/internal'
import { enroll } from '@eraf/est'
import { readIdentities } from '../credentials/keys.js'
import { defineCommand } from '../frame/command.js'
import { isStream, statusOf } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import { say } from '../io/terminal.js'
import { keyPassphrase, Opener } from './shared/open.js'
import { checkOutput, OUTPUT } from './shared/output.js'
import { OPEN_AND_WRITE, Sealer } from './shared/seal.js'

export default defineCommand({
  positionals: { invitation: { value: 'INVITATION' } },
  flags: {
    type: { value: 'TYPE', choices: ['p256', 'p384', 'p521', 'ed25519', 'rsa'], help: 'the type of the key (p256)' },
    ...OPEN_AND_WRITE,
    output: { ...OUTPUT.output, value: 'FILE', required: true, help: "the device's container" },
  },
  details: `The key is made here and never leaves this device. Only the invitation's root is trusted.
If the command is cut short, run it again: the key waits in FILE.pending, and gets the same certificate.`,
  examples: ['enroll invitation.eraf --key fleet.key --to fleet.key -o enrolled.eraf'],
  async run(args) {
    const { output: path, type, armor, force: overwrite } = args
    if (isStream(path)) throw new UsageError('The key must be on disk before it is certified.', 'Name a file with -o.')
    checkOutput(args)
    const opener = new Opener(args)
    const sealing = await new Sealer(args).forNewFile(path, { secret: 'privateKey' })
    const invitation = await opener.openFile(args.invitation)
    const keys = []
    if (statusOf(`${path}.pending`)) {
      // A private key after --to also opens what the same command left pending.
      for (const key of args.to) keys.push(...(await readIdentities(key, keyPassphrase(args)).catch(ifRefused([]))))
      keys.push(...(await opener.givenKeys()))
    }
    const writing = sealing.to ? sealing : { plain: true }
    const { subject, notAfter } = await enroll(invitation, path, { ...writing, armor, keys, type, overwrite })
    say(`Enrolled ${subject} until ${notAfter.toISOString()}, in ${path}.`)
  },
})
