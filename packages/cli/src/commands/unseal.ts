import { armor, ErafError, encode, inspect } from '@eraf/core'
import { type Args, defineCommand } from '../frame/command.js'
import { nameOf, readInput } from '../io/input.js'
import { about } from '../io/report.js'
import { withNotes } from './shared/notes.js'
import { OPEN, Opener } from './shared/open.js'
import { checkContainerOutput, OUTPUT, writeOutput } from './shared/output.js'

const positionals = { file: { value: 'FILE' } } as const
const flags = {
  ...OUTPUT,
  armor: { short: 'a', help: 'write text, not binary' },
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  examples: ['unseal device.eraf --key fleet.key -o opened.eraf'],
  run,
})

async function run(args: Given): Promise<void> {
  checkContainerOutput(args)
  const path = args.file
  const bytes = await readInput(path)
  if ((await about(nameOf(path), () => inspect(bytes))).format === 'plain') {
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
}
