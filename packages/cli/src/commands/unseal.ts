import { armor, ErafError, encode, inspect } from '@eraf/core'
import { withNotes } from '../credentials/notes.js'
import { Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput } from '../io/input.js'
import { checkContainerOutput, writeOutput } from '../io/output.js'
import { about } from '../io/report.js'

export async function run(args: Arguments): Promise<void> {
  checkContainerOutput(args)
  const path = args.positional(0)
  const bytes = await readInput(path)
  if ((await about(nameOf(path), () => inspect(bytes))).format === 'plain') {
    throw new ErafError(
      'not_sealed',
      'The container is plain, not sealed.',
      "Read it with 'eraf get' or 'eraf inspect'.",
    )
  }
  const container = await new Opener(args).openEither(bytes)
  const plain = args.has('armor') ? armor(container) : encode(container)
  await writeOutput(args, withNotes(args, bytes, plain), { summary: 'plain' })
  container.wipe()
}
