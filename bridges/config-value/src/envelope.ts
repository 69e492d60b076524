// What follows `enc:`, before any key is used.
import { type Bytes, ErafError } from '@eraf/core'
import { concat, fromBase64, strictText, toBase64, utf8 } from '@eraf/core/utils'
import type { Hash, Hashes } from './rsa.js'

export type AesEnvelope = { type: 'AES'; iv: Bytes; ciphertext: Bytes; tag: Bytes }
export type RsaEnvelope = { type: 'RSA'; ciphertext: Bytes; hash: Hash; maskHash: Hash }
export type Envelope = AesEnvelope | RsaEnvelope

export const TAG_LENGTH = 16
const MIN_IV_LENGTH = 8
export const LEGACY_IV_LENGTH = 32
export const LEGACY_HASHES: Hashes = { hash: 'SHA-256', maskHash: 'SHA-1' }

/** Names a value at the start of a sentence. A function, because finding a line number takes a pass over the text. */
export type Subject = () => string

export function damaged(subject: Subject, fault: string): ErafError {
  return new ErafError('malformed', `${subject()} ${fault}.`, 'Copy it again whole, or encrypt the secret anew.')
}

function unsupported(subject: Subject, what: string): ErafError {
  const hint = 'Encrypt the secret anew, with AES-GCM or RSA-OAEP.'
  return new ErafError('unsupported', `${subject()} uses ${what} that is not supported.`, hint)
}

export function formatEnvelope(envelope: Envelope): string {
  const ciphertext = toBase64(envelope.ciphertext)
  const json =
    envelope.type === 'AES'
      ? { type: 'AES', mode: 'GCM', ciphertext, iv: toBase64(envelope.iv), tag: toBase64(envelope.tag) }
      : { type: 'RSA', mode: 'OAEP', ciphertext, 'oaep-alg': envelope.hash, 'mdf1-alg': envelope.maskHash }
  return `enc:${toBase64(utf8(JSON.stringify(json)))}`
}

export function formatLegacy(envelope: Envelope): string {
  const parts = envelope.type === 'AES' ? [envelope.iv, envelope.ciphertext, envelope.tag] : [envelope.ciphertext]
  return `enc:${toBase64(concat(parts))}`
}

/** A legacy value has no header, so it is read as the type of the key. */
export function parseEnvelope(value: string, keyType: Envelope['type'], subject: Subject): Envelope {
  if (!value.startsWith('enc:')) throw damaged(subject, 'does not start with enc:')
  const bytes = fromBase64(value.slice('enc:'.length))
  if (!bytes) throw damaged(subject, 'is not valid base64')
  const text = strictText(bytes)
  // Legacy values are random bytes, 48 or more, which are as good as never text that opens like this.
  if (text !== undefined && /^\s*\{\s*"/.test(text)) return parseJsonForm(text, subject)
  if (bytes.length < LEGACY_IV_LENGTH + TAG_LENGTH) throw damaged(subject, 'is too short to be an encrypted value')
  if (keyType === 'RSA') return { type: 'RSA', ciphertext: bytes, ...LEGACY_HASHES }
  const iv = bytes.subarray(0, LEGACY_IV_LENGTH)
  return { type: 'AES', iv, ciphertext: bytes.subarray(iv.length, -TAG_LENGTH), tag: bytes.subarray(-TAG_LENGTH) }
}

function parseJsonForm(text: string, subject: Subject): Envelope {
  let json: Record<string, unknown>
  try {
    json = JSON.parse(text)
  } catch {
    throw damaged(subject, 'is cut short or damaged')
  }
  const part = (name: string): Bytes => {
    const bytes = typeof json[name] === 'string' ? fromBase64(json[name]) : undefined
    if (!bytes) throw damaged(subject, `has no valid ${name}`)
    return bytes
  }
  const hash = (name: string): Hash => {
    if (json[name] === 'SHA-1' || json[name] === 'SHA-256') return json[name]
    throw unsupported(subject, 'an OAEP hash')
  }
  if (json.type === 'RSA' && json.mode === 'OAEP') {
    return { type: 'RSA', ciphertext: part('ciphertext'), hash: hash('oaep-alg'), maskHash: hash('mdf1-alg') }
  }
  if (json.type !== 'AES' || json.mode !== 'GCM') throw unsupported(subject, 'a type or mode')
  const envelope: AesEnvelope = { type: 'AES', iv: part('iv'), ciphertext: part('ciphertext'), tag: part('tag') }
  // Whoever may shorten the tag can forge a value, and no writer does.
  if (envelope.tag.length !== TAG_LENGTH) throw damaged(subject, 'has a tag that is not 16 bytes long')
  if (envelope.iv.length < MIN_IV_LENGTH) throw damaged(subject, 'has an iv of fewer than 8 bytes')
  return envelope
}
