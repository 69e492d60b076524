import { armor, ErafError, encode } from '@eraf/core'
import { defineCommand } from '../frame/command.js'
import { nameOf, readInput } from '../io/input.js'
import { inspectFile } from '../io/inspect-file.js'
import { about } from '../io/report.js'
import { accessFor } from './shared/keyring.js'
import { withNotes } from './shared/notes.js'
import { OPEN_EITHER, Opener } from './shared/open.js'
import { checkContainerOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

export default defineCommand({
  positionals: { file: { value: 'FILE' } },
  flags: { ...OUTPUT, armor: { short: 'a', help: 'write text, not binary' }, ...OPEN_EITHER },
  examples: ['unseal device.eraf --key fleet.key -o opened.eraf'],
  async run(args) {
    checkContainerOutput(args)
    const access = await accessFor(outputPath(args))
    if (access) {
      throw new ErafError('plain_refused', `Files under ${access.file} are sealed.`, 'Write to another folder with -o.')
    }
    const bytes = await readInput(args.file)
    if ((await about(nameOf(args.file), () => inspectFile(bytes))).format === 'plain' && !args.acceptPlain) {
      throw new ErafError(
        'not_sealed',
        'The container is plain, not sealed.',
        "Read it with 'eraf get' or 'eraf inspect'.",
      )
    }
    const container = await new Opener(args).openEither(bytes)
    const plain = args.armor ? armor(container) : encode(container)
    await writeOutput(args, withNotes(args, bytes, plain), { summary: 'plain' })
    container.wipe()
  },
})
