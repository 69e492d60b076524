import { decode, ErafError } from '@eraf/core'
import { refuseGoCiphertext } from '@eraf/crypto-aesgcm/go'
import { defineCommand, FILE } from '../frame/command.js'
import { readContainer } from '../io/containers.js'
import { sameCommandWith, UsageError } from '../io/report.js'
import { Keyrings } from './shared/keyring.js'
import { withNotes } from './shared/notes.js'
import { AS_IS } from './shared/open.js'
import { OUTPUT, outputPath } from './shared/output.js'
import { namesRecipient, SEAL, writeNewContainer } from './shared/seal.js'

export default defineCommand({
  positionals: FILE,
  flags: { ...OUTPUT, asIs: AS_IS, ...SEAL },
  examples: ['seal plain.eraf --to fleet.key --clear identifier -o sealed.eraf'],
  async run(args) {
    const output = outputPath(args)
    if (!namesRecipient(args) && !(await new Keyrings().accessFor(output))) {
      throw new UsageError('There is nobody to seal to.', `Run ${sameCommandWith('--to KEY')}, or use --to-passphrase.`)
    }
    const { bytes, format } = await readContainer(args.file)
    const hint = "To change its recipients, use 'eraf rekey FILE --key OLD --to NEW'."
    if (format === 'sealed') throw new ErafError('sealed', 'The container is already sealed.', hint)
    const container = decode(new Uint8Array(bytes))
    if (!args.asIs) refuseGoCiphertext(container)
    await writeNewContainer(args, async () => container, {
      finish: (sealed) => withNotes(args.file, output, bytes, sealed),
    })
  },
})
