import { generateKey } from '@eraf/config-value'
import { defineCommand, type Parser } from '../frame/command.js'
import { oneOf } from '../frame/values.js'
import { isStream } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import { writePair } from './shared/key-pair.js'
import { OUTPUT, outputPath, writeOutput } from './shared/output.js'

const TYPES = ['aes', 'rsa'] as const
const typeInAnyCase: Parser<'aes' | 'rsa'> = (type, flag) => oneOf(TYPES)(type.toLowerCase(), flag)

export default defineCommand({
  flags: {
    type: { value: 'TYPE', parse: typeInAnyCase, offers: TYPES, help: 'the type of key' },
    spelling: { value: 'SPELLING', choices: ['java', 'go'], help: 'which library the RSA public key is for' },
    ...OUTPUT,
  },
  details: `TYPE is aes (the default) or rsa. For rsa, OUT gets the public key and OUT.private the private one.`,
  examples: ['config-value keygen -o new-config.key'],
  async run(args) {
    if (args.spelling && args.type !== 'rsa') throw new UsageError('--spelling is only for --type rsa.')
    const key = await generateKey(args.type ?? 'aes')
    const [secret, shareable] = [await key.export(), await key.publicKey?.export({ spelling: args.spelling })]
    const path = outputPath(args)
    if (isStream(path)) return writeOutput(args, shareable ? `${secret}\n${shareable}\n` : `${secret}\n`)
    // The Java library takes a key file as it is, so there is no line end, and it looks for these two names.
    return shareable ? writePair(args, [`${path}.private`, secret], [path, shareable]) : writeOutput(args, secret)
  },
})
