import { encryptValue } from '@eraf/config-value'
import type { Arguments } from '../interface/arguments.js'
import { readKept, readSecretText } from '../io/input.js'
import { writeOutput } from '../io/output.js'

export async function run(args: Arguments): Promise<void> {
  const key = await readKept(args.required('key'))
  const text = await readSecretText(args.positional(0), 'Value')
  await writeOutput(args, `${await encryptValue(text, key, { legacy: args.has('legacy') })}\n`)
}
