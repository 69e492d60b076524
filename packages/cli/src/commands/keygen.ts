import { formatSecretKey, generateSecretKey } from '@eraf/core'
import { loadKeys } from '../credentials/key-files.js'
import { type Args, defineCommand } from '../frame/command.js'
import { oneOf, wholeNumber } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import { write } from '../io/terminal.js'
import { writePair } from './shared/key-pair.js'
import { checkOutput, isStandardOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

const flags = {
  type: {
    value: 'TYPE',
    offers: ['secret', 'x25519', 'xwing', 'ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa'],
    help: 'the type of key',
  },
  bits: { value: 'N', parse: wholeNumber, help: 'the size of an RSA key' },
  ...OUTPUT,
} as const
type Given = Args<object, typeof flags>

export default defineCommand({
  flags,
  details: `TYPE is secret (the default), x25519, xwing, ed25519, p256, p384, p521, secp256k1 or rsa.
A pair also writes OUT.pub. x25519 and xwing keys cannot sign.`,
  examples: ['keygen -o fleet.key', 'keygen --type ed25519 -o alice.key'],
  run,
})

async function run(args: Given): Promise<void> {
  const type = args.type ?? 'secret'
  if (args.bits !== undefined && type !== 'rsa') throw new UsageError('--bits is for --type rsa.')
  if (type === 'secret') return writeOutput(args, formatSecretKey(generateSecretKey()), { summary: 'a secret key' })

  const { generateKey, keyTypes } = await loadKeys()
  oneOf(['secret', ...keyTypes().map(({ name }) => name)])(type, '--type')
  const path = outputPath(args)
  // A pipe or a device has no folder to put a second file in.
  const isStream = isStandardOutput(path) || statusOf(path)?.isFile() === false
  const bits = args.bits
  if (bits !== undefined && (bits % 256 !== 0 || bits < 2048 || bits > 8192)) {
    throw new UsageError('--bits takes a multiple of 256 from 2048 to 8192.')
  }
  checkOutput(args)
  if (!isStream) checkOutput(args, `${path}.pub`)
  const { privateKey, publicKey } = await generateKey(type, { bits })
  if (!isStream) return writePair(args, [path, privateKey.toPem()], [`${path}.pub`, publicKey.toPem()])
  await writeOutput(args, privateKey.toPem())
  write(2, publicKey.toPem())
}
