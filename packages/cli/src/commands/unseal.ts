import { armor, ErafError, encode } from '@eraf/core'
import { defineCommand, FILE } from '../frame/command.js'
import { readContainer } from '../io/containers.js'
import { whenDone } from '../io/ending.js'
import { Keyrings } from './shared/keyring.js'
import { withNotes } from './shared/notes.js'
import { OPEN_EITHER, Opener } from './shared/open.js'
import { checkContainerOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

export default defineCommand({
  positionals: FILE,
  flags: { ...OUTPUT, armor: { short: 'a', help: 'write text, not binary' }, ...OPEN_EITHER },
  examples: ['unseal device.eraf --key fleet.key -o opened.eraf'],
  async run(args) {
    checkContainerOutput(args)
    const access = await new Keyrings().accessFor(outputPath(args))
    if (access) {
      throw new ErafError('plain_refused', `Files under ${access.file} are sealed.`, 'Write to another folder with -o.')
    }
    const file = await readContainer(args.file)
    if (file.format === 'plain' && !args.acceptPlain) {
      const hint = "Read it with 'eraf get' or 'eraf inspect'."
      throw new ErafError('not_sealed', 'The container is plain, not sealed.', hint)
    }
    const container = await new Opener(args).openEither(file)
    whenDone(() => container.wipe())
    const plain = args.armor ? armor(container) : encode(container)
    await writeOutput(args, withNotes(args.file, outputPath(args), file.bytes, plain), 'plain')
  },
})
