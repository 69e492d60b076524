import { decryptFile } from '@eraf/config-value'
import { readKept } from '../input.js'
import type { Arguments } from '../interface/arguments.js'
import { writeOutput } from '../output.js'

export async function run(args: Arguments): Promise<void> {
  const key = await readKept(args.required('key'))
  await writeOutput(args, await decryptFile(await readKept(args.positional(0)), key))
}
