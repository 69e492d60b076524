import { generateKey } from '@eraf/config-value'
import { type Args, defineCommand } from '../frame/command.js'
import { oneOf } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import { writePair } from './shared/key-pair.js'
import { isStandardOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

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
  if (isStandardOutput(path) || statusOf(path)?.isFile() === false)
    return writeOutput(args, `${[secret, shareable ?? []].flat().join('\n')}\n`)
  // The Java library takes a key file as it is, so there is no line end, and it looks for these two names.
  if (!shareable) return writeOutput(args, secret)
  await writePair(args, [`${path}.private`, secret], [path, shareable])
}
