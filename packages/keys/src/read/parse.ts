// Picks the one key that an input holds, or says what it holds instead.
import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { checkOptions, decodeText, toBytes } from '@eraf/core/utils'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { ambiguous, damagedKey, emptyKey, invalidArgument, invalidKey } from '../errors.js'
import { isCryptoKeyOrPair, privateFromCryptoKey, publicFromCryptoKey } from '../model/crypto-key.js'
import type { KeyPair } from '../model/generate.js'
import type { Jwk, KeyType } from '../model/key-type.js'
import { makePrivateKey, PrivateKey } from '../model/private-key.js'
import { makePublicKey, PublicKey } from '../model/public-key.js'
import { type KeyTypeName, typeByName } from '../model/registry.js'
import type { WebCryptoKey, WebCryptoKeyPair } from '../model/web-crypto.js'
import { Secrets, zeroing } from '../zeroing.js'
import { mayIssue, withoutIssuers } from './chain-leaf.js'
import { startsLikeDer } from './der-parts.js'
import { jwkParts } from './jwk.js'
import { MAX_KEY_FILE_LENGTH, withinLimit } from './limits.js'
import { holdsKey, isPrivateKey, type Part, type PartKind, part, type TypedKey, wipeParts } from './part.js'
import { readParts, unwrap } from './read-parts.js'

/** A key in any form: text or bytes in a known format, a JWK, a WebCrypto key, one of ours, or what holds one. */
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
export interface ParsePrivateOptions extends ParseOptions {
  /** For an encrypted key. A function is called only then, and once. */
  passphrase?: Passphrase
  onProgress?: OnProgress
}

/** One key may come in several forms, but each costs a check and perhaps a key derivation. */
const MAX_PRIVATE_FORMS = 4
const MAX_PUBLIC_FORMS = 64
/** 32 bytes in base64. A raw key of this length or more is not hex or base64 by chance. */
const SHORTEST_KEY_TEXT = 43

const HINTS: Partial<Record<PartKind, string>> = {
  publicKey: 'Use the private half of the pair.',
  certificate: 'Use the private key that belongs to it.',
  request: 'Use the key or the certificate made for it.',
}

/** Reads a private key: PKCS#8, PKCS#1, SEC 1, OpenSSH, age or JWK, encrypted or not, or raw bytes with `type`. */
export async function parsePrivateKey(input: KeyInput, options?: ParsePrivateOptions): Promise<PrivateKey> {
  checkOptions(options, ['type', 'passphrase', 'onProgress'])
  const { type, passphrase, onProgress } = options ?? {}
  const own = (input as Partial<KeyPair> | undefined)?.privateKey ?? input
  if (own instanceof PrivateKey) return ofType(own, type)
  if (own instanceof PublicKey) throw wrongKind([part('publicKey', '')], 'a private key')
  if (isCryptoKeyOrPair(input)) return ofType(await privateFromCryptoKey(input), type)
  const source = input instanceof Container ? fieldOf(input, ['privateKey']) : input
  return withParts(source, async (parts) => {
    if (type !== undefined && parts.every(({ isGuess }) => isGuess)) {
      return readRaw(source as BytesOrText, type, (known, raw) =>
        makePrivateKey(known, known.readRaw?.(raw, 'private') ?? { secret: raw }),
      )
    }
    const key = await privateKeyAmong(parts, { passphrase, onProgress })
    try {
      return ofType(key, type)
    } catch (error) {
      key.wipe()
      throw error
    }
  })
}

/**
 * Reads a public key: SPKI, PKCS#1, an SSH line, age, JWK, `did:key`, multibase, or raw bytes with `type`. It also
 * takes a private key's public half, and the key of a certificate or of a chain's leaf, which it does not validate.
 */
export async function parsePublicKey(input: KeyInput, options?: ParseOptions): Promise<PublicKey> {
  checkOptions(options, ['type'])
  const type = options?.type
  const own = (input as Partial<KeyPair> | undefined)?.publicKey ?? input
  if (own instanceof PublicKey) return ofType(own, type)
  if (isCryptoKeyOrPair(input)) return ofType(await publicFromCryptoKey(input), type)
  const source = input instanceof Container ? fieldOf(input, ['certificate', 'privateKey']) : input
  return withParts(source, async (parts) => {
    const isRaw = type !== undefined && parts.every(({ isGuess, kind }) => isGuess && kind !== 'publicKey')
    if (!isRaw) return ofType(await publicKeyAmong(parts), type)
    return readRaw(source as BytesOrText, type, (known, raw) =>
      makePublicKey(known, known.readRaw?.(raw, 'public').publicKey ?? raw),
    )
  })
}

/** The one private key among the parts of a file, as `parsePrivateKey` chooses it. Wipe them only afterwards. */
export async function privateKeyAmong(
  given: readonly Part[],
  options?: Omit<ParsePrivateOptions, 'type'>,
): Promise<PrivateKey> {
  checkOptions(options, ['passphrase', 'onProgress'])
  const { passphrase, onProgress } = options ?? {}
  const parts = undamaged(given)
  const forms = parts.filter(isPrivateKey)
  if (forms.length === 0) throw wrongKind(parts, 'a private key')
  if (forms.length > MAX_PRIVATE_FORMS) throw ambiguous('private key')
  let answer: Promise<string> | undefined
  const ask = (): Promise<string> => (answer ??= askPassphrase(passphrase))
  const secrets = new Secrets()
  const keys: PrivateKey[] = []
  try {
    for (const form of forms) {
      const attempt = form.decrypt
      const raw = attempt ? await decrypt((spell) => attempt(spell, secrets, onProgress), ask) : read(form, secrets)
      secrets.keep(raw.secret)
      keys.push(await makePrivateKey(raw.type, raw))
    }
    if (!keys.every((other) => other.equals(keys[0] as PrivateKey))) throw ambiguous('private key')
    return keys.shift() as PrivateKey
  } finally {
    secrets.wipe()
    for (const unused of keys) unused.wipe()
  }
}

/** The one key that the parts of a file show, as `parsePublicKey` chooses it. */
export async function publicKeyAmong(given: readonly Part[]): Promise<PublicKey> {
  const parts = undamaged(given)
  const forms = withoutIssuers(parts).filter((each) => holdsKey(each) && (each.read || !each.decrypt))
  if (parts.some(({ decrypt }) => decrypt) && forms.every(mayIssue)) throw publicHalfEncrypted()
  if (forms.length === 0) throw wrongKind(parts, 'a public key or certificate')
  if (forms.length > MAX_PUBLIC_FORMS) throw ambiguous('key')
  const secrets = new Secrets()
  try {
    let key: PublicKey | undefined
    for (const form of forms) {
      const next = await publicHalf(read(form, secrets), secrets)
      if (key && !key.equals(next)) throw ambiguous('key')
      key = next
    }
    return key as PublicKey
  } finally {
    secrets.wipe()
  }
}

/** Gives `use` the parts of an input, and zeroes them afterwards. The input is read before the first wait. */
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

function fieldOf(container: Container, fields: ('certificate' | 'privateKey')[]): Uint8Array {
  for (const field of fields) if (container.has(field)) return container.get(field)
  if (fields.length > 1) throw invalidKey('The container holds no certificate or private key.', 'Set one first.')
  throw new ErafError('no_private_key', 'The container has no private key.', 'Set one, or use another container.')
}

/** Refuses a file with a damaged key or certificate, since another key in it could be taken in its place. */
function undamaged(parts: readonly Part[]): Part[] {
  const damaged = parts.find((each) => each.damaged && (holdsKey(each) || each.kind === 'pkcs7') && !each.isGuess)
  if (damaged?.where.startsWith('byte') && !startsLikeDer(damaged.bytes)) {
    throw invalidKey(`The DER is followed by data of another kind, at ${damaged.where}.`)
  }
  if (damaged?.kind === 'certificate') throw invalidKey(`The certificate at ${damaged.where} is damaged or cut short.`)
  if (damaged) throw damagedKey()
  if (parts.some(({ kind }) => kind === 'container') && parts.some(holdsKey)) throw ambiguous('key')
  return parts.filter((each) => !(each.damaged && holdsKey(each)))
}

function read(form: Part, secrets: Secrets): TypedKey {
  if (!form.read) throw wrongKind([form], 'a key of a known type')
  return form.read(secrets)
}

async function readRaw<K>(
  input: BytesOrText,
  name: KeyTypeName,
  make: (type: KeyType, raw: Uint8Array) => K | Promise<K>,
): Promise<K> {
  const type = typeByName(name)
  const bytes = toBytes(input, 'The key')
  const isText = typeof input === 'string' || bytes.length >= SHORTEST_KEY_TEXT
  const raw =
    (isText ? unwrap(decodeText(input)) : undefined) ?? (typeof input === 'string' ? undefined : new Uint8Array(bytes))
  if (!raw) throw invalidKey(`This is not a raw ${type.name} key.`, 'Give it as bytes, hex or base64.')
  return zeroing(raw, (own) => make(type, own))
}

/** Other tools encrypt under a passphrase's bytes as typed, and systems differ in how they encode accents. */
async function decrypt(
  attempt: (passphrase: Passphrase) => Promise<TypedKey>,
  ask: () => Promise<string>,
): Promise<TypedKey> {
  const tried = new Set<string>()
  let failure: unknown
  for (const form of [undefined, 'NFC', 'NFD']) {
    const spell = async (): Promise<string> => (form ? (await ask()).normalize(form) : ask())
    if (form && tried.has(await spell())) continue
    try {
      return await attempt(spell)
    } catch (error) {
      if (!(error instanceof ErafError) || error.code !== 'wrong_passphrase') throw error
      failure = error
      tried.add(await spell())
    }
  }
  throw failure
}

async function publicHalf(raw: TypedKey, secrets: Secrets): Promise<PublicKey> {
  if (!secrets.keep(raw.secret)) return makePublicKey(raw.type, raw.publicKey ?? new Uint8Array(0))
  const privateKey = await makePrivateKey(raw.type, raw)
  privateKey.wipe()
  return privateKey.publicKey
}

/** Also for an encrypted key beside a CA's certificate: that is probably the key's root, so its public key is not taken. */
function publicHalfEncrypted(): ErafError {
  return new ErafError(
    'passphrase_required',
    'This is an encrypted private key, and its public half is encrypted with it.',
    'Use the public key or certificate, or read it as a private key with its passphrase.',
  )
}

function wrongKind(parts: readonly Part[], wanted: string): ErafError {
  const found = parts.find(({ kind }) => kind !== 'other') ?? parts[0]
  if (found) return invalidKey(`This is ${found.what}, where ${wanted} is needed.`, found.hint ?? HINTS[found.kind])
  return invalidKey(
    'This is not a key in a known format, or it is damaged.',
    'Use PEM, DER, OpenSSH, age, JWK or did:key, or make a key with `eraf keygen -o KEY`. In code, pass the type of a raw key as { type }.',
  )
}

function ofType<K extends PublicKey | PrivateKey>(key: K, type: KeyTypeName | undefined): K {
  if (type === undefined || key.type === typeByName(type).name) return key
  throw invalidKey(`The key is of type ${key.type}, where ${type} is needed.`, 'Use a key of that type.')
}
