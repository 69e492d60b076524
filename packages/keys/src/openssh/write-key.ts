// Writes OpenSSH's private key file (PROTOCOL.key).
import { readOptions } from '@eraf/core/internal'
import { concat, randomBytes, toBase64 } from '@eraf/core/utils'
import { zeroing, zeroingNow } from '../buffers.js'
import { content, integer, readSequence } from '../der/index.js'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { invalidArgument, unsupported } from '../errors.js'
import { PrivateKey } from '../model/private-key.js'
import { MAGIC } from './private-key.js'
import { SSH_TYPES } from './public-key.js'
import { type Field, lengthOf, wire } from './wire.js'

/** Options of `toOpenSsh`. */
export interface OpenSshOptions {
  /** Encrypts the key as `ssh-keygen` does: AES-256-CTR, under 24 rounds of bcrypt. */
  passphrase?: Passphrase | undefined
  /** What `ssh-add -l` shows. */
  comment?: string | undefined
  onProgress?: OnProgress | undefined
}

const ROUNDS = 24

/** The text of an `OPENSSH PRIVATE KEY` file, for an Ed25519, P-256, P-384, P-521 or RSA key. */
export async function toOpenSsh(key: PrivateKey, options?: OpenSshOptions): Promise<string> {
  const { passphrase, comment = '', onProgress } = readOptions(options, ['passphrase', 'comment', 'onProgress'])
  if (!(key instanceof PrivateKey)) throw invalidArgument('This is not a PrivateKey.', 'Get one from parsePrivateKey.')
  if (typeof comment !== 'string' || /\p{Cc}/u.test(comment)) {
    throw invalidArgument('The comment is not valid.', 'Pass one line of text.')
  }
  const name = [...SSH_TYPES].find(([, type]) => type === key.type)?.[0]
  if (!name) throw unsupported(`OpenSSH has no ${key.type} keys.`, 'Use an ed25519, p256, p384, p521 or rsa key.')

  return zeroing(key.toRaw(), (secret) => {
    const [publicFields, privateFields] = fieldsOf(key, secret)
    const publicBlob = wire(name, ...publicFields)
    const section = privateSection(wire(name, ...privateFields, comment), passphrase === undefined ? 8 : 16)
    return zeroing(section, async () => {
      if (passphrase === undefined) return toFile(wire('none', 'none', '', 1, publicBlob, section))
      const answer = await askPassphrase(passphrase)
      if (answer === '') throw invalidArgument('The passphrase is empty.', 'Choose one, or export it unencrypted.')
      const salt = randomBytes(16)
      const { encryptSection } = await import('./cipher.js')
      const encrypted = encryptSection(section, answer, { salt, rounds: ROUNDS }, onProgress)
      return toFile(wire('aes256-ctr', 'bcrypt', wire(salt, ROUNDS), 1, publicBlob, encrypted))
    })
  })
}

/** The fields of the public key, and of the private one. An mpint has the content of an INTEGER. */
function fieldsOf({ type, publicKey }: PrivateKey, secret: Uint8Array): [Field[], Field[]] {
  if (type === 'rsa') {
    const numbers = readSequence(secret)
    const pick = (...indexes: number[]): Field[] => indexes.map((index) => content(numbers[index]))
    const [n, e, d, p, q, qi] = [1, 2, 3, 4, 5, 8]
    return [pick(e, n), pick(n, e, d, qi, p, q)]
  }
  const point = publicKey.toRaw()
  if (type === 'ed25519') return [[point], [point, [secret, point]]]
  const publicFields = [`nist${type}`, point]
  return [publicFields, [...publicFields, integer(secret).slice(1)]]
}

function privateSection(fields: Uint8Array[], blockLength: number): Uint8Array {
  const check = randomBytes(4)
  const pieces = [check, check, ...fields]
  const length = (blockLength - (lengthOf(pieces) % blockLength)) % blockLength
  return concat([...pieces, Uint8Array.from({ length }, (_, i) => i + 1)])
}

function toFile(fields: Uint8Array[]): string {
  const lines = zeroingNow(concat([MAGIC, ...fields]), toBase64).replace(/.{1,70}/g, '$&\n')
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${lines}-----END OPENSSH PRIVATE KEY-----\n`
}
