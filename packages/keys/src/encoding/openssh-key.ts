// Writes OpenSSH's private key file (PROTOCOL.key).
import { readUint, uint } from '@eraf/core/internal'
import { checkOptions, concat, randomBytes, toBase64, toBytes } from '@eraf/core/utils'
import { integer, readSequence } from '../der/index.js'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { invalidArgument, unsupported } from '../errors.js'
import { PrivateKey } from '../model/private-key.js'
import { MAGIC } from '../read/openssh.js'
import { Secrets } from '../zeroing.js'

/** Options of `toOpenSsh`. */
export interface OpenSshOptions {
  /** Encrypts the key as `ssh-keygen` does: AES-256-CTR, under 24 rounds of bcrypt. */
  passphrase?: Passphrase | undefined
  /** What `ssh-add -l` shows. */
  comment?: string | undefined
  onProgress?: OnProgress | undefined
}

const ROUNDS = 24

/** A string, or with a number a uint32, of RFC 4251 section 5. */
type Field = string | Uint8Array | number

/** The text of an `OPENSSH PRIVATE KEY` file, for an Ed25519, P-256, P-384, P-521 or RSA key. */
export async function toOpenSsh(key: PrivateKey, options?: OpenSshOptions): Promise<string> {
  checkOptions(options, ['passphrase', 'comment', 'onProgress'])
  const { passphrase, comment = '', onProgress } = options ?? {}
  if (!(key instanceof PrivateKey)) throw invalidArgument('This is not a PrivateKey.', 'Get one from parsePrivateKey.')
  if (typeof comment !== 'string' || /\p{Cc}/u.test(comment)) {
    throw invalidArgument('The comment is not valid.', 'Pass one line of text.')
  }
  const secrets = new Secrets()
  const wire = (...fields: Field[]): Uint8Array => secrets.keep(concat(fields.flatMap(encodeField)))
  try {
    const [shown, hidden] = fieldsOf(key, secrets)
    const check = readUint(randomBytes(4), 0, 4)
    const content = wire(check, check, ...hidden, comment)
    const block = passphrase === undefined ? 8 : 16
    const padding = Uint8Array.from({ length: (block - (content.length % block)) % block }, (_, i) => i + 1)
    let section: Uint8Array = secrets.keep(concat([content, padding]))
    let encryption: Field[] = ['none', 'none', '']
    if (passphrase !== undefined) {
      const answer = await askPassphrase(passphrase)
      if (answer === '') throw invalidArgument('The passphrase is empty.', 'Choose one, or export it unencrypted.')
      const { encryptSection } = await import('../encrypted/openssh-cipher.js')
      const salt = randomBytes(16)
      section = encryptSection(section, answer, { salt, rounds: ROUNDS }, onProgress)
      encryption = ['aes256-ctr', 'bcrypt', wire(salt, ROUNDS)]
    }
    const file = secrets.keep(concat([MAGIC, wire(...encryption, 1, wire(...shown), section)]))
    const lines = toBase64(file).replace(/.{1,70}/g, '$&\n')
    return `-----BEGIN OPENSSH PRIVATE KEY-----\n${lines}-----END OPENSSH PRIVATE KEY-----\n`
  } finally {
    secrets.wipe()
  }
}

/** The fields of the public key, and of the private one. */
function fieldsOf(key: PrivateKey, secrets: Secrets): [Field[], Field[]] {
  const { type } = key
  if (!['ed25519', 'p256', 'p384', 'p521', 'rsa'].includes(type)) {
    throw unsupported(`OpenSSH has no ${type} keys.`, 'Use an ed25519, p256, p384, p521 or rsa key.')
  }
  const [secret, point] = [secrets.keep(key.toRaw()), key.publicKey.toRaw()]
  if (type === 'rsa') {
    // An mpint has the content of an INTEGER.
    const numbers = readSequence(secret)
    const pick = (...indexes: number[]): Field[] => indexes.map((index) => numbers[index]?.content as Uint8Array)
    const [n, e, d, p, q, qi] = [1, 2, 3, 4, 5, 8]
    return [
      ['ssh-rsa', ...pick(e, n)],
      ['ssh-rsa', ...pick(n, e, d, qi, p, q)],
    ]
  }
  const shown = type === 'ed25519' ? ['ssh-ed25519', point] : [`ecdsa-sha2-nist${type}`, `nist${type}`, point]
  const last = concat(type === 'ed25519' ? [secret, point] : integer(secret).slice(1))
  return [shown, [...shown, secrets.keep(last)]]
}

function encodeField(field: Field): Uint8Array[] {
  if (typeof field === 'number') return [uint(field, 4)]
  const bytes = toBytes(field, 'The comment')
  return [uint(bytes.length, 4), bytes]
}
