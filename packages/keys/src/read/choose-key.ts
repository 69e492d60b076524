// Picks the one key among the parts of a file, or says what the file holds instead.
import { type Bytes, ErafError } from '@eraf/core'
import { ifRefused, readOptions } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { bitString, sequence } from '../der/index.js'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { ambiguous, DamagedKey, invalidKey, reading, wrongPassphrase } from '../errors.js'
import type { TypedKey } from '../model/key-type.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'
import { once } from '../once.js'
import { isAuthority, spkiOf, withoutIssuers } from './chain-leaf.js'
import { startsLikeDer } from './der-parts.js'
import { type Decrypt, holdsKey, isPrivateKey, type Part, type PartKind, wipeParts } from './part.js'

/** What can open an encrypted key file. */
export interface KeyFileOptions {
  /** For an encrypted key. A function is called only then, and once. */
  passphrase?: Passphrase
  onProgress?: OnProgress
}

export const KEY_FILE_OPTIONS = ['passphrase', 'onProgress']

/** One key may come in several forms, but each costs a check and perhaps a key derivation. */
const MAX_PRIVATE_FORMS = 4
const MAX_PUBLIC_FORMS = 64

const HINTS: Partial<Record<PartKind, string>> = {
  publicKey: 'Use the private half of the pair.',
  certificate: 'Use the private key that belongs to it.',
  request: 'Use the key or the certificate made for it.',
}

/** The one private key among the parts of a file, as `parsePrivateKey` chooses it. Wipe them only afterwards. */
export async function privateKeyAmong(given: readonly Part[], options?: KeyFileOptions): Promise<PrivateKey> {
  const { passphrase, onProgress } = readOptions(options, KEY_FILE_OPTIONS)
  const parts = undamaged(given)
  const forms = parts.filter(isPrivateKey)
  if (forms.length === 0) throw wrongKind(parts, 'a private key')
  if (forms.length > MAX_PRIVATE_FORMS) throw ambiguous('private key')
  const ask = once(() => askPassphrase(passphrase))
  const [keys, decrypted]: [PrivateKey[], Part[]] = [[], []]
  try {
    for (const form of forms) {
      const plain = form.decrypt ? await decrypt(form.decrypt, ask, onProgress) : form
      if (plain !== form) decrypted.push(plain)
      keys.push(await withRawKey(plain, PrivateKey.fromRaw))
    }
    if (!keys.every((other) => other.equals(keys[0] as PrivateKey))) throw ambiguous('private key')
    return keys.shift() as PrivateKey
  } finally {
    wipeParts(decrypted)
    for (const unused of keys) unused.wipe()
  }
}

/** The one public key in the parts of a file, as `parsePublicKey` chooses it. */
export async function publicKeyAmong(given: readonly Part[]): Promise<PublicKey> {
  const parts = undamaged(given)
  const forms = withoutIssuers(parts).filter((each) => holdsKey(each) && (each.read || !each.decrypt))
  // A CA's certificate beside an encrypted key is probably its root, so its key is not the one that is meant.
  if (parts.some(({ decrypt }) => decrypt) && forms.every(isAuthority)) {
    throw new ErafError(
      'passphrase_required',
      'This is an encrypted private key, and its public half is encrypted with it.',
      'Use the public key or certificate, or read it as a private key with its passphrase.',
    )
  }
  if (forms.length === 0) throw wrongKind(parts, 'a public key or certificate')
  if (forms.length > MAX_PUBLIC_FORMS) throw ambiguous('key')
  let key: PublicKey | undefined
  for (const form of forms) {
    const next = await withRawKey(form, publicHalf)
    if (key && !key.equals(next)) throw ambiguous('key')
    key = next
  }
  return key as PublicKey
}

/** `readsAsOtherKey` for the parts of a file that holds the certificate itself. */
export function leadsToOtherKey(parts: readonly Part[], spki: Uint8Array): boolean {
  // The parsers demand that all the forms are one key, so it is enough that the certificate is among them.
  const forms = withoutIssuers(parts).filter(holdsKey)
  const isCertified = (each: Part): boolean =>
    each.kind === 'certificate' && !each.damaged && equalBytes(spkiOf(each), spki)
  return forms.length > 0 && !forms.some(isCertified)
}

/**
 * The SubjectPublicKeyInfo of a private key, for a synchronous caller. It is `undefined` for an encrypted key, and
 * where WebCrypto would have to compute it: in a browser, for a key that does not state its public half.
 */
export function spkiOfPrivateKey(part: Part): Bytes | undefined {
  if (!part.read) return undefined
  const toSpki = ({ type, secret, publicKey: stated }: TypedKey): Bytes | undefined => {
    const isCompressed = type.toLowS !== undefined && (stated?.[0] === 2 || stated?.[0] === 3)
    const raw = (secret && type.publicKeyNow?.(secret)) ?? (isCompressed ? undefined : stated)
    return raw && sequence(type.algorithm, bitString(raw))
  }
  return reading(() => withRawKey(part, toSpki))
}

/** Zeroes the secret when `use` returns, so `use` must copy it before any `await`. A view of the part is not zeroed. */
function withRawKey<T>(part: Part, use: (key: TypedKey) => T): T {
  if (!part.read) throw wrongKind([part], 'a key of a known type')
  const key = part.read()
  try {
    return use(key)
  } finally {
    if (key.secret?.buffer !== part.bytes.buffer) key.secret?.fill(0)
  }
}

async function publicHalf(raw: TypedKey): Promise<PublicKey> {
  if (!raw.secret) return PublicKey.fromRaw(raw.type, raw.publicKey ?? new Uint8Array(0))
  const privateKey = await PrivateKey.fromRaw(raw)
  privateKey.wipe()
  return privateKey.publicKey
}

/** Other tools encrypt under a passphrase's bytes as typed, and systems differ in how they encode accents. */
async function decrypt(open: Decrypt, ask: () => Promise<string>, onProgress?: OnProgress): Promise<Part> {
  const attempt = (passphrase: Passphrase): Promise<Part | undefined> =>
    open(passphrase, onProgress).catch(ifRefused(undefined, 'wrong_passphrase'))
  let plain = await attempt(ask)
  const typed = await ask()
  for (const other of new Set([typed.normalize('NFC'), typed.normalize('NFD')])) {
    if (other !== typed) plain ??= await attempt(other)
  }
  if (!plain) throw wrongPassphrase()
  return plain
}

/** Refuses a file with a damaged key or certificate, since another key in it could be taken in its place. */
function undamaged(parts: readonly Part[]): Part[] {
  const damaged = parts.find((each) => each.damaged && (holdsKey(each) || each.kind === 'pkcs7') && !each.isGuess)
  if (damaged?.where.startsWith('byte') && !startsLikeDer(damaged.bytes)) {
    throw invalidKey(`The DER is followed by data of another kind, at ${damaged.where}.`)
  }
  if (damaged?.kind === 'certificate') throw invalidKey(`The certificate at ${damaged.where} is damaged or cut short.`)
  if (damaged) throw new DamagedKey()
  if (parts.some(({ kind }) => kind === 'container') && parts.some(holdsKey)) throw ambiguous('key')
  return parts.filter((each) => !(each.damaged && holdsKey(each)))
}

export function wrongKind(parts: readonly Part[], wanted: string): ErafError {
  const found = parts.find(({ kind }) => kind !== 'other') ?? parts[0]
  if (found) return invalidKey(`This is ${found.what}, where ${wanted} is needed.`, found.hint ?? HINTS[found.kind])
  return invalidKey(
    'This is not a key in a known format, or it is damaged.',
    'Use PEM, DER, OpenSSH, age, JWK or did:key, or make a key with `eraf keygen -o KEY`. In code, pass the type of a raw key as { type }.',
  )
}
