import { generateKey } from '@eraf/config-value'
import { type Args, defineCommand } from '../frame/command.js'
import { oneOf } from '../frame/values.js'
import { UsageError } from '../io/report.js'
import { checkOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

const flags = {
  type: {
    value: 'TYPE',
    parse: (type: string, flag: string) => oneOf(['aes', 'rsa'])(type.toLowerCase(), flag),
    offers: ['aes', 'rsa'],
    help: 'the type of key',
  },
  spelling: { value: 'SPELLING', choices: ['java', 'go'], help: 'which library the RSA public key is for' },
  ...OUTPUT,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `TYPE is aes (the default) or rsa. For rsa, OUT gets the public key and OUT.private the private one.`,
  examples: ['config-value keygen -o new-config.key'],
  run,
})

async function run(args: Given): Promise<void> {
  if (args.spelling && args.type !== 'rsa') throw new UsageError('--spelling is only for --type rsa.')
  const key = await generateKey(args.type ?? 'aes')
  const [secret, shareable] = [await key.export(), await key.publicKey?.export({ spelling: args.spelling })]
  const path = outputPath(args)
  if (path === '-') return writeOutput(args, `${[secret, shareable ?? []].flat().join('\n')}\n`)
  // The Java library takes a key file as it is, so there is no line end, and it looks for these two names.
  if (!shareable) return writeOutput(args, secret)
  checkOutput(args)
  await writeOutput(args, secret, { path: `${path}.private`, summary: 'the private key' })
  await writeOutput(args, shareable, { summary: 'the public key' })
}
