import { prove } from '@eraf/vrf'
import { Opener } from '../credentials/opening.js'
import type { Arguments } from '../interface/arguments.js'
import { writeOutput } from '../io/output.js'
import { safeJson } from '../io/terminal.js'

export async function run(args: Arguments): Promise<void> {
  const container = await new Opener(args).openFile(args.positional(0))
  const result = await prove(container, args.required('seed'), { blockHash: args.text('block-hash') })
  container.wipe()
  await writeOutput(args, `${safeJson(result, 2)}\n`)
}
