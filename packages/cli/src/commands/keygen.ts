import { formatSecretKey, generateSecretKey } from '@eraf/core'
import { loadKeys } from '../credentials/keys.js'
import { defineCommand, type Parser } from '../frame/command.js'
import { oneOf, wholeNumber } from '../frame/values.js'
import { isStream } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import { write } from '../io/terminal.js'
import { writePair } from './shared/key-pair.js'
import { checkOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

const TYPES = ['secret', 'x25519', 'xwing', 'ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa']

const rsaBits: Parser<number> = (text, flag) => {
  const bits = wholeNumber(text, flag)
  if (bits % 256 === 0 && bits >= 2048 && bits <= 8192) return bits
  throw new UsageError(`${flag} takes a multiple of 256 from 2048 to 8192.`)
}

export default defineCommand({
  flags: {
    type: { value: 'TYPE', offers: TYPES, help: `the type of key: ${TYPES.join(', ')}` },
    bits: { value: 'N', parse: rsaBits, help: 'the size of an RSA key' },
    ...OUTPUT,
  },
  details: 'TYPE is secret by default. A pair also writes OUT.pub. x25519 and xwing keys cannot sign.',
  examples: ['keygen -o fleet.key', 'keygen --type ed25519 -o alice.key'],
  async run(args) {
    const { type = 'secret', bits } = args
    if (bits && type !== 'rsa') throw new UsageError('--bits is for --type rsa.')
    if (type === 'secret') return writeOutput(args, formatSecretKey(generateSecretKey()), 'a secret key')

    const { generateKey, keyTypes } = await loadKeys()
    oneOf(['secret', ...keyTypes().map(({ name }) => name)])(type, '--type')
    const path = outputPath(args)
    checkOutput(args)
    if (!isStream(path)) checkOutput(args, `${path}.pub`)
    const { privateKey, publicKey } = await generateKey(type, { bits })
    if (!isStream(path)) return writePair(args, [path, privateKey.toPem()], [`${path}.pub`, publicKey.toPem()])
    await writeOutput(args, privateKey.toPem())
    write(2, publicKey.toPem())
  },
})
