// What follows `enc:`, before any key is used.
import { type Bytes, ErafError } from '@eraf/core'
import { fromBase64, strictText, toBase64, utf8 } from '@eraf/core/utils'

type Hash = 'SHA-1' | 'SHA-256'
export type AesEnvelope = { type: 'AES'; iv: Bytes; ciphertext: Bytes; tag: Bytes }
export type RsaEnvelope = { type: 'RSA'; ciphertext: Bytes; hash: Hash; maskHash: Hash }
type Envelope = AesEnvelope | RsaEnvelope

export const TAG_LENGTH = 16
const MIN_IV_LENGTH = 8
export const LEGACY_IV_LENGTH = 32
export const LEGACY_HASHES = { hash: 'SHA-256', maskHash: 'SHA-1' } as const

const damaged = (fault: string): ErafError =>
  new ErafError('malformed', `The value ${fault}.`, 'Copy all of it again, or encrypt the secret again.')
const unsupported = (what: string): ErafError =>
  new ErafError('unsupported', `The value uses ${what} that is not supported.`, 'Use AES-GCM or RSA-OAEP.')

export function formatEnvelope(envelope: Envelope): string {
  const ciphertext = toBase64(envelope.ciphertext)
  const json =
    envelope.type === 'AES'
      ? { type: 'AES', mode: 'GCM', ciphertext, iv: toBase64(envelope.iv), tag: toBase64(envelope.tag) }
      : { type: 'RSA', mode: 'OAEP', ciphertext, 'oaep-alg': envelope.hash, 'mdf1-alg': envelope.maskHash }
  return `enc:${toBase64(utf8(JSON.stringify(json)))}`
}

export const formatLegacy = (bytes: Uint8Array): string => `enc:${toBase64(bytes)}`

/** A legacy value has no header, so it is read as the type of the key. */
export function parseEnvelope(value: string, keyType: Envelope['type']): Envelope {
  if (!value.startsWith('enc:')) throw damaged('does not start with enc:')
  const bytes = fromBase64(value.slice('enc:'.length))
  if (!bytes) throw damaged('is not valid base64')
  const text = strictText(bytes)
  // Legacy values are random bytes, 48 or more, which practically never start like this.
  if (text !== undefined && /^\s*\{\s*"/.test(text)) return parseJsonForm(text)
  if (bytes.length < LEGACY_IV_LENGTH + TAG_LENGTH) throw damaged('is too short to be an encrypted value')
  if (keyType === 'RSA') return { type: 'RSA', ciphertext: bytes, ...LEGACY_HASHES }
  const iv = bytes.subarray(0, LEGACY_IV_LENGTH)
  return { type: 'AES', iv, ciphertext: bytes.subarray(iv.length, -TAG_LENGTH), tag: bytes.subarray(-TAG_LENGTH) }
}

function parseJsonForm(text: string): Envelope {
  let json: Record<string, unknown>
  try {
    json = JSON.parse(text)
  } catch {
    throw damaged('is cut short or damaged')
  }
  const part = (name: string): Bytes => {
    const bytes = typeof json[name] === 'string' ? fromBase64(json[name]) : undefined
    if (!bytes) throw damaged(`has no valid ${name}`)
    return bytes
  }
  const hash = (name: string): Hash => {
    if (json[name] === 'SHA-1' || json[name] === 'SHA-256') return json[name]
    throw unsupported('an OAEP hash')
  }
  if (json.type === 'RSA' && json.mode === 'OAEP') {
    return { type: 'RSA', ciphertext: part('ciphertext'), hash: hash('oaep-alg'), maskHash: hash('mdf1-alg') }
  }
  if (json.type !== 'AES' || json.mode !== 'GCM') throw unsupported('a type or mode')
  const envelope: AesEnvelope = { type: 'AES', iv: part('iv'), ciphertext: part('ciphertext'), tag: part('tag') }
  // A short tag would let a value be forged, and no library writes one.
  if (envelope.tag.length !== TAG_LENGTH) throw damaged('has a tag that is not 16 bytes long')
  if (envelope.iv.length < MIN_IV_LENGTH) throw damaged('has an iv of fewer than 8 bytes')
  return envelope
}
