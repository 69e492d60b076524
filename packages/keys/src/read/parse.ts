// Picks the one key that an input holds, or says what it holds instead.
import { type BytesOrText, ErafError } from '@eraf/core'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { ambiguous, invalidArgument, invalidKey } from '../errors.js'
import { isCryptoKeyOrPair, privateFromCryptoKey, publicFromCryptoKey } from '../model/crypto-key.js'
import type { KeyPair } from '../model/generate.js'
import type { Jwk, KeyType, RawKey } from '../model/key-type.js'
import { makePrivateKey, PrivateKey } from '../model/private-key.js'
import { makePublicKey, PublicKey } from '../model/public-key.js'
import { type KeyTypeName, typeByName } from '../model/registry.js'
import { type Decrypt, type Found, Scratch, type TypedKey } from './found.js'
import { type Reading, readInput } from './input.js'
import { readJson } from './jwk.js'
import { withoutIssuers } from './leaves.js'

/** A key in any form: text or bytes in a known format, a JWK, a WebCrypto key, or one of ours. */
export type KeyInput = BytesOrText | Jwk | CryptoKey | CryptoKeyPair | PublicKey | PrivateKey | KeyPair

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

const DESCRIPTIONS = {
  public: { what: 'a public key', hint: 'Use the private half of the pair.' },
  certificate: { what: 'a certificate', hint: 'Use the private key that belongs to it.' },
}

/** Reads a private key: PKCS#8, PKCS#1, SEC 1, OpenSSH or JWK, encrypted or not, or raw bytes with `type`. */
export async function parsePrivateKey(input: KeyInput, options?: ParsePrivateOptions): Promise<PrivateKey> {
  const own = (input as Partial<KeyPair> | undefined)?.privateKey ?? input
  if (own instanceof PrivateKey) return ofType(own, options)
  if (own instanceof PublicKey) throw wrongKind(DESCRIPTIONS.public, 'a private key')
  if (isCryptoKeyOrPair(input)) return ofType(await privateFromCryptoKey(input), options)
  const scratch = new Scratch()
  const keys: PrivateKey[] = []
  try {
    const reading = read(input, scratch)
    if (reading.raw && (reading.found.length === 0 || options?.type !== undefined)) {
      return await readRaw(reading.raw, options, (type, raw) => makePrivateKey(type, splitRaw(type, raw)))
    }
    const forms = reading.found.filter((found) => found.is === 'private' || found.is === 'encrypted')
    if (forms.length === 0) throw wrongKind(describe(reading.found), 'a private key')
    if (forms.length > MAX_PRIVATE_FORMS) throw ambiguous('private key')
    let answer: Promise<string> | undefined
    const ask = (): Promise<string> => (answer ??= askPassphrase(options?.passphrase))
    for (const form of forms) {
      const raw = form.is === 'private' ? form.read() : await decrypt(form.decrypt, ask, options?.onProgress)
      scratch.keep(raw.secret)
      keys.push(await makePrivateKey(raw.type, raw))
    }
    const key = ofType(keys[0] as PrivateKey, options)
    if (!keys.every((other) => other.equals(key))) throw ambiguous('private key')
    keys.shift()
    return key
  } finally {
    scratch.wipe()
    for (const unused of keys) unused.wipe()
  }
}

/**
 * Reads a public key: SPKI, PKCS#1, an SSH line, JWK, `did:key`, multibase, or raw bytes with `type`. It also takes
 * a private key's public half, and the key of a certificate or of a chain's leaf, which it does not validate.
 */
export async function parsePublicKey(input: KeyInput, options?: ParseOptions): Promise<PublicKey> {
  const own = (input as Partial<KeyPair> | undefined)?.publicKey ?? input
  if (own instanceof PublicKey) return ofType(own, options)
  if (isCryptoKeyOrPair(input)) return ofType(await publicFromCryptoKey(input), options)
  const scratch = new Scratch()
  try {
    const reading = read(input, scratch)
    const isNamed = reading.found.some(({ is }) => is === 'public' || options?.type === undefined)
    if (reading.raw && !isNamed) return await readRaw(reading.raw, options, makePublicKey)
    const forms = withoutIssuers(reading.found).flatMap((found) => (found.is !== 'other' && found.read) || [])
    if (forms.length === 0 || hidesItsKey(reading.found)) throw noPublicKey(reading.found)
    if (forms.length > MAX_PUBLIC_FORMS) throw ambiguous('key')
    let key: PublicKey | undefined
    for (const form of forms) {
      const next = await publicHalf(form(), scratch)
      if (key && !key.equals(next)) throw ambiguous('key')
      key = next
    }
    return ofType(key as PublicKey, options)
  } finally {
    scratch.wipe()
  }
}

function read(input: KeyInput, scratch: Scratch): Reading {
  const isBytes = ArrayBuffer.isView(input) || Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  if (isBytes || typeof input === 'string') return readInput(input as BytesOrText, scratch)
  const found = readJson(input, scratch)
  if (!found) throw invalidArgument('This is not a key.', 'Pass text, bytes, a JWK or a CryptoKey.')
  return { found }
}

async function readRaw<K>(
  candidates: Uint8Array[],
  options: ParseOptions | undefined,
  make: (type: KeyType, raw: Uint8Array) => K | Promise<K>,
): Promise<K> {
  if (options?.type === undefined) {
    throw invalidKey(
      'This is not a key in a known format, or it is damaged.',
      'Use PEM, DER, OpenSSH, JWK or did:key, or make a key with `eraf keygen -o KEY`. In code, pass the type of a raw key as { type }.',
    )
  }
  const type = typeByName(options.type)
  let failure: unknown = invalidKey(`This is not a raw ${type.name} key.`, 'Give it as bytes, hex or base64.')
  for (const raw of candidates) {
    try {
      return await make(type, raw)
    } catch (error) {
      failure = error
    }
  }
  throw failure
}

/** NaCl and Go keep an Ed25519 seed and its public key in one array. */
function splitRaw({ name }: KeyType, raw: Uint8Array): RawKey {
  if (name !== 'ed25519' || raw.length !== 64) return { secret: raw }
  return { secret: raw.subarray(0, 32), publicKey: raw.subarray(32) }
}

/** Tools use a passphrase's bytes as typed, and keyboards differ in how they spell accents. */
async function decrypt(attempt: Decrypt, ask: () => Promise<string>, onProgress?: OnProgress): Promise<TypedKey> {
  const tried = new Set<string>()
  let failure: unknown
  for (const form of [undefined, 'NFC', 'NFD']) {
    const spell = async (): Promise<string> => (form ? (await ask()).normalize(form) : ask())
    if (form && tried.has(await spell())) continue
    try {
      return await attempt(spell, onProgress)
    } catch (error) {
      if (!(error instanceof ErafError) || error.code !== 'wrong_passphrase') throw error
      failure = error
      tried.add(await spell())
    }
  }
  throw failure
}

async function publicHalf(raw: TypedKey, scratch: Scratch): Promise<PublicKey> {
  if (!scratch.keep(raw.secret)) return makePublicKey(raw.type, raw.publicKey ?? new Uint8Array(0))
  const privateKey = await makePrivateKey(raw.type, raw)
  privateKey.wipe()
  return privateKey.publicKey
}

function describe(all: Found[]): { what: string; hint?: string } {
  const found = all.find(({ is }) => is !== 'other') ?? all[0]
  return found?.is === 'other' ? found : DESCRIPTIONS[found?.is === 'certificate' ? 'certificate' : 'public']
}

/** Beside an encrypted key, a CA's certificate is more likely its root than its own, and cannot stand in for it. */
function hidesItsKey(all: Found[]): boolean {
  const showsKey = (found: Found): boolean =>
    found.is === 'certificate' ? !found.mayIssue : found.is !== 'other' && found.read !== undefined
  return all.some(({ is }) => is === 'encrypted') && !all.some(showsKey)
}

function noPublicKey(all: Found[]): ErafError {
  if (!all.some(({ is }) => is === 'encrypted')) return wrongKind(describe(all), 'a public key or certificate')
  return new ErafError(
    'passphrase_required',
    'This is an encrypted private key, and its public half is encrypted with it.',
    'Use the public key or certificate, or read it as a private key with its passphrase.',
  )
}

function wrongKind({ what, hint }: { what: string; hint?: string }, wanted: string): ErafError {
  return invalidKey(`This is ${what}, where ${wanted} is needed.`, hint ?? 'Check that it is the right file.')
}

function ofType<K extends PublicKey | PrivateKey>(key: K, options: ParseOptions | undefined): K {
  if (options?.type === undefined || key.type === typeByName(options.type).name) return key
  throw invalidKey(`The key is of type ${key.type}, where ${options.type} is needed.`, 'Use a key of that type.')
}
