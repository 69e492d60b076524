import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, ifRefused, invalidArgument, stripTextNoise, zeroing } from '@eraf/core/internal'
import { checkOptions, decodeText, fromBase64, randomBytes, toBase64, utf8 } from '@eraf/core/utils'
import { generateKey as generatePair, PrivateKey, PublicKey, parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { readParts, wipeParts } from '@eraf/keys/parts'

/** A key, or the text or file that `parseKey` reads. */
export type KeyInput = ConfigKey | BytesOrText

/** The bytes of an AES key, or an RSA key. */
export type Material = Uint8Array | PrivateKey | PublicKey

const MAX_RSA_BITS = 8192

/** Outside the objects, so that logging one shows no key. */
const materials = new WeakMap<object, Material>()

/** An AES key or one half of an RSA pair. Logging it shows only its type. */
export class ConfigKey {
  readonly type: 'aes' | 'rsa-private' | 'rsa-public'

  constructor(material: Material) {
    materials.set(this, material)
    if (material instanceof Uint8Array) this.type = 'aes'
    else this.type = material instanceof PrivateKey ? 'rsa-private' : 'rsa-public'
  }

  /** The public half of an RSA key. An AES key has none. */
  get publicKey(): ConfigKey | undefined {
    const key = materials.get(this) as Material
    return key instanceof Uint8Array ? undefined : new ConfigKey(publicHalf(key))
  }

  /** The key as `TYPE:base64`. Only a public key has two spellings, and each library reads only its own. */
  async export(options?: { spelling?: 'java' | 'go' }): Promise<string> {
    checkOptions(options, ['spelling'])
    const spelling = options?.spelling ?? 'java'
    if (spelling !== 'java' && spelling !== 'go') throw invalidArgument('There is no such spelling.', 'Use java or go.')
    const key = materials.get(this) as Material
    if (key instanceof Uint8Array) return `AES:${toBase64(key)}`
    if (key instanceof PrivateKey) return `RSA-PRIV:${await zeroing(key.toPkcs8(), toBase64)}`
    // Go wraps the SubjectPublicKeyInfo in PEM, under the label that elsewhere means PKCS#1.
    const bytes = spelling === 'java' ? key.toSpki() : utf8(key.toPem().replaceAll('PUBLIC KEY', 'RSA PUBLIC KEY'))
    return `RSA-PUB:${toBase64(bytes)}`
  }
}

export const publicHalf = (key: PrivateKey | PublicKey): PublicKey => (key instanceof PrivateKey ? key.publicKey : key)

/** A new AES-256 key, or the private half of a new RSA-2048 pair. */
export async function generateKey(type: 'aes' | 'rsa' = 'aes'): Promise<ConfigKey> {
  if (type === 'aes') return new ConfigKey(randomBytes(32))
  if (type === 'rsa') return new ConfigKey((await generatePair('rsa', { bits: 2048 })).privateKey)
  throw invalidArgument('There is no such type of config key.', 'Use aes or rsa.')
}

/** Reads an `AES:`, `RSA-PUB:`, `RSA-PRIV:` or legacy `RSA:` key, in the Go or the Java spelling. */
export async function parseKey(input: BytesOrText): Promise<ConfigKey> {
  const text = stripTextNoise(await zeroing(boundedCopy(input, 'The key'), decodeText))
  const [, type, base64 = ''] = /^(AES|RSA-PUB|RSA-PRIV|RSA):(.*)$/.exec(text) ?? []
  if (!type) {
    const hint = 'Give the key file that the values were encrypted with, or generate a config-value key.'
    throw new ErafError('invalid_key', 'The key does not start with AES:, RSA-PUB: or RSA-PRIV:.', hint)
  }
  const bytes = fromBase64(base64)
  if (bytes && type === 'AES' && [16, 24, 32].includes(bytes.length)) return new ConfigKey(bytes)
  const key = bytes && type !== 'AES' && (await zeroing(bytes, () => parseRsa(type, bytes)).catch(ifRefused(undefined)))
  if (key && key.type === 'rsa' && (publicHalf(key).bits as number) <= MAX_RSA_BITS) return new ConfigKey(key)
  const hint = type === 'AES' ? 'Copy it again.' : 'Copy it again, and check that it has 2,048 to 8,192 bits.'
  throw new ErafError('invalid_key', `The ${type}: key is cut short, damaged, or of another kind or size.`, hint)
}

/** The prefix must name the half that follows it, or a private key could be handed out as `RSA-PUB:`. */
async function parseRsa(type: string, bytes: Bytes): Promise<PrivateKey | PublicKey | undefined> {
  const parts = readParts(bytes)
  wipeParts(parts)
  const kind = parts.length === 1 && parts[0]?.kind
  if (kind === 'privateKey' && type !== 'RSA-PUB') return parsePrivateKey(bytes)
  return kind === 'publicKey' && type !== 'RSA-PRIV' ? parsePublicKey(bytes) : undefined
}

export async function readKey(key: KeyInput): Promise<Material> {
  return materials.get(key instanceof ConfigKey ? key : await parseKey(key)) as Material
}

export type DecryptionKey = Uint8Array | PrivateKey

export async function readDecryptionKey(input: KeyInput): Promise<DecryptionKey> {
  const key = await readKey(input)
  if (!(key instanceof PublicKey)) return key
  const hint = 'Use the RSA-PRIV: key, which Java keeps beside the public one in a file that ends in .private.'
  throw new ErafError('invalid_key', 'A public key cannot decrypt.', hint)
}
