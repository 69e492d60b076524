import { generateKey } from '@eraf/config-value'
import { type Arguments, checkChoice } from '../interface/arguments.js'
import { checkOutput, outputPath, writeOutput } from '../io/output.js'

export async function run(args: Arguments): Promise<void> {
  const type = args.text('type')?.toLowerCase() ?? 'aes'
  checkChoice('key type', type, ['aes', 'rsa'])
  const key = await generateKey(type as 'aes' | 'rsa')
  const [secret, shareable] = [await key.export(), await key.publicKey?.export({ spelling: args.choice('spelling') })]
  const path = outputPath(args)
  if (path === '-') return writeOutput(args, `${[secret, shareable ?? []].flat().join('\n')}\n`)
  // The Java library takes a key file as it is, so there is no line end, and it looks for these two names.
  if (!shareable) return writeOutput(args, secret)
  checkOutput(args)
  await writeOutput(args, secret, { path: `${path}.private`, summary: 'the private key' })
  await writeOutput(args, shareable, { summary: 'the public key' })
}
