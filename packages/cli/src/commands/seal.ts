import { decode, ErafError } from '@eraf/core'
import { defineCommand } from '../frame/command.js'
import { nameOf, readInput } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { about, sameCommandWith, UsageError } from '../io/report.js'
import { refuseGoEncrypted } from '../io/warnings.js'
import { accessFor } from './shared/keyring.js'
import { withNotes } from './shared/notes.js'
import { AS_IS } from './shared/open.js'
import { OUTPUT, outputPath } from './shared/output.js'
import { namesRecipient, SEAL, writeNewContainer } from './shared/seal.js'

export default defineCommand({
  positionals: { file: { value: 'FILE' } },
  flags: { ...OUTPUT, ...AS_IS, ...SEAL },
  examples: ['seal plain.eraf --to fleet.key --clear identifier -o sealed.eraf'],
  async run(args) {
    if (!namesRecipient(args) && !(await accessFor(outputPath(args)))) {
      throw new UsageError('There is nobody to seal to.', `Run ${sameCommandWith('--to KEY')}, or use --to-passphrase.`)
    }
    const bytes = await readInput(args.file)
    if ((await about(nameOf(args.file), () => inspectFile(bytes))).format === 'sealed') {
      const hint = "To change its recipients, use 'eraf rekey FILE --key OLD --to NEW'."
      throw new ErafError('sealed', 'The container is already sealed.', hint)
    }
    const container = decode(new Uint8Array(bytes))
    refuseGoEncrypted(container, args.asIs)
    await writeNewContainer(args, async () => container, { finish: (sealed) => withNotes(args, bytes, sealed) })
  },
})
