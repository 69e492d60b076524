import { prove } from '@eraf/vrf'
import type { Arguments } from '../interface/arguments.js'
import { Opener } from '../opening.js'
import { writeOutput } from '../output.js'
import { safeJson } from '../terminal.js'

export async function run(args: Arguments): Promise<void> {
  const container = await new Opener(args).openFile(args.positional(0))
  const result = await prove(container, args.required('seed'), { blockHash: args.text('block-hash') })
  container.wipe()
  await writeOutput(args, `${safeJson(result, 2)}\n`)
}
