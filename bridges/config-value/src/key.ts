import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { stripTextNoise } from '@eraf/core/internal'
import { checkOptions, decodeText, fromBase64, randomBytes, toBase64, utf8 } from '@eraf/core/utils'
import { checkLength } from './limits.js'
import { exportRsa, generateRsa, importRsa, publicHalf, type RsaJwk } from './rsa.js'

/** A key, or the text or file that `parseKey` reads. */
export type KeyInput = ConfigKey | BytesOrText

/** The bytes of an AES key, or an RSA key. */
export type Material = Uint8Array | RsaJwk

const PEM_LABEL = 'RSA PUBLIC KEY'
let materialOf: (key: ConfigKey) => Material

/** An AES key or one half of an RSA pair. Logging it shows only its type. */
export class ConfigKey {
  readonly type: 'aes' | 'rsa-private' | 'rsa-public'
  readonly #material: Material

  constructor(material: Material) {
    this.#material = material
    if (material instanceof Uint8Array) this.type = 'aes'
    else this.type = material.d ? 'rsa-private' : 'rsa-public'
  }

  static {
    materialOf = (key) => key.#material
  }

  /** The public half of an RSA key. An AES key has none. */
  get publicKey(): ConfigKey | undefined {
    return this.#material instanceof Uint8Array ? undefined : new ConfigKey(publicHalf(this.#material))
  }

  /** The key as `TYPE:base64`. Only a public key has two spellings, and each library reads only its own. */
  async export(options?: { spelling?: 'java' | 'go' }): Promise<string> {
    checkOptions(options, ['spelling'])
    const spelling = options?.spelling ?? 'java'
    if (spelling !== 'java' && spelling !== 'go') {
      throw new ErafError('invalid_argument', 'There is no such spelling of a key.', 'Use java or go.')
    }
    if (this.#material instanceof Uint8Array) return `AES:${toBase64(this.#material)}`
    const der = await exportRsa(this.#material)
    const base64 = toBase64(der)
    der.fill(0)
    if (this.type === 'rsa-private') return `RSA-PRIV:${base64}`
    if (spelling === 'java') return `RSA-PUB:${base64}`
    const pem = `-----BEGIN ${PEM_LABEL}-----\n${base64.replace(/.{1,64}/g, '$&\n')}-----END ${PEM_LABEL}-----\n`
    return `RSA-PUB:${toBase64(utf8(pem))}`
  }
}

/** A new AES-256 key, or the private half of a new RSA-2048 pair. */
export async function generateKey(type: 'aes' | 'rsa' = 'aes'): Promise<ConfigKey> {
  if (type === 'aes') return new ConfigKey(randomBytes(32))
  if (type === 'rsa') return new ConfigKey(await generateRsa())
  throw new ErafError('invalid_argument', 'There is no such type of config key.', 'Use aes or rsa.')
}

/** Reads an `AES:`, `RSA-PUB:`, `RSA-PRIV:` or legacy `RSA:` key, in the Go or the Java spelling. */
export async function parseKey(input: BytesOrText): Promise<ConfigKey> {
  const text = decodeText(input)
  checkLength(text.length, 'The key')
  const [, type, base64 = ''] = /^(AES|RSA-PUB|RSA-PRIV|RSA):(.*)$/.exec(stripTextNoise(text)) ?? []
  if (!type) {
    throw new ErafError(
      'invalid_key',
      'The key does not start with AES:, RSA-PUB: or RSA-PRIV:.',
      'Give the key file that the values were encrypted with, or generate a config-value key.',
    )
  }
  const bytes = fromBase64(base64)
  const material = bytes && (await readMaterial(type, bytes))
  if (material) return new ConfigKey(material)
  throw new ErafError('invalid_key', `The ${type}: key is cut short or damaged.`, 'Copy it again from its source.')
}

async function readMaterial(type: string, bytes: Bytes): Promise<Material | undefined> {
  if (type === 'AES') return [16, 24, 32].includes(bytes.length) ? bytes : undefined
  try {
    const privateKey = type === 'RSA-PUB' ? undefined : await importRsa('pkcs8', bytes)
    return privateKey ?? (type === 'RSA-PRIV' ? undefined : await importRsa('spki', withoutPem(bytes)))
  } finally {
    bytes.fill(0)
  }
}

/** Go wraps the SubjectPublicKeyInfo in PEM, under the label that elsewhere means PKCS#1. */
function withoutPem(bytes: Bytes): Bytes {
  const body = /^-----BEGIN (?:RSA )?PUBLIC KEY-----([^-]*)-----END /.exec(decodeText(bytes))?.[1]
  return (body && fromBase64(body)) || bytes
}

export async function readKey(key: KeyInput): Promise<Material> {
  return materialOf(key instanceof ConfigKey ? key : await parseKey(key))
}

export async function readDecryptionKey(key: KeyInput): Promise<Material> {
  const material = await readKey(key)
  if (material instanceof Uint8Array || material.d) return material
  throw new ErafError(
    'invalid_key',
    'A public key cannot decrypt.',
    'Use the RSA-PRIV: key, which Java keeps beside the public one in a file that ends in .private.',
  )
}
