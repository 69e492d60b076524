// Reads one key from an input of any kind.
import { type BytesOrText, Container, ErafError, type MaybePromise } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { decodeText, toBytes } from '@eraf/core/utils'
import { zeroing } from '../buffers.js'
import { emptyKey, invalidArgument, invalidKey } from '../errors.js'
import type { WebCryptoKey, WebCryptoKeyPair } from '../model/crypto-key.js'
import { isCryptoKeyOrPair, privateFromCryptoKey, publicFromCryptoKey } from '../model/crypto-key.js'
import type { KeyPair } from '../model/generate.js'
import type { Jwk } from '../model/key-type.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'
import { type KeyTypeName, typeByName } from '../model/registry.js'
import { KEY_FILE_OPTIONS, type KeyFileOptions, privateKeyAmong, publicKeyAmong, wrongKind } from './choose-key.js'
import { jwkParts } from './jwk.js'
import { MAX_KEY_FILE_LENGTH, withinLimit } from './limits.js'
import { type Part, part, wipeParts } from './part.js'
import { readParts, unwrap } from './read-parts.js'

/** A key in any form: text or bytes in a known format, a JWK, a WebCrypto key, a key object, a container or a certificate. */
export type KeyInput =
  | BytesOrText
  | Jwk
  | WebCryptoKey
  | WebCryptoKeyPair
  | PublicKey
  | PrivateKey
  | KeyPair
  | Container
  // A Certificate of @eraf/x509.
  | { readonly der: Uint8Array; publicKey(): Promise<PublicKey> }

/** Options of `parsePublicKey`. */
export interface ParseOptions {
  /** How to read a raw key, in bytes, hex or base64. A key in any other form must be of this type. */
  type?: KeyTypeName
}

/** Options of `parsePrivateKey`. */
export interface ParsePrivateOptions extends ParseOptions, KeyFileOptions {}

/** 32 bytes in base64. A raw key of this length or more is not hex or base64 by chance. */
const SHORTEST_KEY_TEXT = 43

/** Reads a private key: PKCS#8, PKCS#1, SEC 1, OpenSSH, age or JWK, encrypted or not, or raw bytes with `type`. */
export async function parsePrivateKey(input: KeyInput, options?: ParsePrivateOptions): Promise<PrivateKey> {
  const { type: name, ...rest } = readOptions(options, ['type', ...KEY_FILE_OPTIONS])
  const given = (input as Partial<KeyPair> | undefined)?.privateKey ?? input
  if (given instanceof PrivateKey) return ofType(given, name)
  if (given instanceof PublicKey) throw wrongKind([part('publicKey', '')], 'a private key')
  const key = await (isCryptoKeyOrPair(input) ? privateFromCryptoKey(input) : privateFromData(input, name, rest))
  try {
    return ofType(key, name)
  } catch (error) {
    key.wipe()
    throw error
  }
}

function privateFromData(input: KeyInput, name: KeyTypeName | undefined, options: KeyFileOptions): Promise<PrivateKey> {
  if (input instanceof Container && !input.has('privateKey')) {
    throw new ErafError('no_private_key', 'The container has no private key.', 'Set one, or use another container.')
  }
  const source = input instanceof Container ? input.get('privateKey') : input
  return withParts(source, (parts) => {
    if (name === undefined || !parts.every(({ isGuess }) => isGuess)) return privateKeyAmong(parts, options)
    const type = typeByName(name)
    return zeroing(rawKeyIn(source as BytesOrText, name), (secret) =>
      PrivateKey.fromRaw({ type, ...(type.readRaw?.(secret, 'private') ?? { secret }) }),
    )
  })
}

/** Calls `use` with the private key in any unencrypted form or container. A key that was parsed is wiped afterwards. */
export async function withPrivateKey<T>(
  given: KeyInput,
  use: (key: PrivateKey) => MaybePromise<T>,
  options?: ParseOptions,
): Promise<T> {
  const inPair = (given as Partial<KeyPair> | undefined)?.privateKey
  const key = await parsePrivateKey(given, options)
  try {
    return await use(key)
  } finally {
    if (key !== given && key !== inPair) key.wipe()
  }
}

/**
 * Reads a public key: SPKI, PKCS#1, an SSH line, age, JWK, `did:key`, multibase, or raw bytes with `type`. It also
 * takes a private key's public half, and the key of a certificate or of a chain's leaf, which it does not validate.
 */
export async function parsePublicKey(input: KeyInput, options?: ParseOptions): Promise<PublicKey> {
  const { type: name } = readOptions(options, ['type'])
  const given = (input as Partial<KeyPair> | undefined)?.publicKey ?? input
  if (given instanceof PublicKey) return ofType(given, name)
  return ofType(await (isCryptoKeyOrPair(input) ? publicFromCryptoKey(input) : publicFromData(input, name)), name)
}

function publicFromData(input: KeyInput, name: KeyTypeName | undefined): Promise<PublicKey> {
  if (input instanceof Container && !input.has('certificate') && !input.has('privateKey')) {
    throw invalidKey('The container holds no certificate or private key.', 'Set one first.')
  }
  const source = input instanceof Container ? input.get(input.has('certificate') ? 'certificate' : 'privateKey') : input
  return withParts(source, (parts) => {
    const isKnown = parts.some(({ isGuess, kind }) => !isGuess || kind === 'publicKey')
    if (name === undefined || isKnown) return publicKeyAmong(parts)
    const type = typeByName(name)
    return zeroing(rawKeyIn(source as BytesOrText, name), (raw) =>
      PublicKey.fromRaw(type, type.readRaw?.(raw, 'public').publicKey ?? raw),
    )
  })
}

/** Gives `use` the parts of an input, and zeroes them afterwards. The input is read before the first `await`. */
export async function withParts<T>(
  input: KeyInput,
  use: (parts: Part[]) => Promise<T>,
  limit = MAX_KEY_FILE_LENGTH,
): Promise<T> {
  const parts = partsOfInput(input, limit)
  try {
    return await use(parts)
  } finally {
    wipeParts(parts)
  }
}

function partsOfInput(given: KeyInput, limit: number): Part[] {
  const certificate = given as { der?: Uint8Array; publicKey?: unknown } | undefined
  const input = typeof certificate?.publicKey === 'function' ? certificate.der : given
  const isBytes = ArrayBuffer.isView(input) || Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  if (!isBytes && typeof input !== 'string') {
    const parts = jwkParts(input)
    if (parts.length === 0) throw invalidArgument('This is not a key.', 'Pass text, bytes, a JWK or a CryptoKey.')
    return parts
  }
  const source = withinLimit(input as BytesOrText, limit)
  if (source.length === 0) throw emptyKey()
  return readParts(source)
}

/** A copy of a raw key that came as bytes, hex or base64. */
function rawKeyIn(input: BytesOrText, name: KeyTypeName): Uint8Array {
  const bytes = typeof input === 'string' ? undefined : toBytes(input, 'The key')
  const decoded = !bytes || bytes.length >= SHORTEST_KEY_TEXT ? unwrap(decodeText(input)) : undefined
  const raw = decoded ?? (bytes && new Uint8Array(bytes))
  if (!raw) throw invalidKey(`This is not a raw ${name} key.`, 'Give it as bytes, hex or base64.')
  return raw
}

function ofType<K extends PublicKey | PrivateKey>(key: K, type: KeyTypeName | undefined): K {
  if (type === undefined || key.type === typeByName(type).name) return key
  throw invalidKey(`The key is of type ${key.type}, where ${type} is needed.`, 'Use a key of that type.')
}
