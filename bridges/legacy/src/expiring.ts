// txthinking/encrypt's expiring values: the hex of `cfb` over the JSON of a name, a time and a value.
import { type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, checkTypes, inRange, invalidArgument } from '@eraf/core/internal'
import { checkOptions, decodeText, fromHex, strictText, toBytes, toHex } from '@eraf/core/utils'
import { decryptValue, type EncryptOptions, encryptValue } from './value.js'

interface ExpiringOptions {
  /** What the value is for. The reader must give the same. */
  name: string
  /** Now, unless set. */
  at?: Date
  /** The value is the JSON of a Go struct, which the token holds in hex. */
  struct?: boolean
}

/** Options of `openExpiring`. */
export interface OpenExpiringOptions extends ExpiringOptions {
  /** In seconds from its issue; 0 is for ever. */
  lifetime: number
}

/** Options of `sealExpiring`, which needs `allowUnauthenticated`. */
export interface SealExpiringOptions extends ExpiringOptions, EncryptOptions {}

function readOptions(options: ExpiringOptions, own: string): { name: string; second: number; struct: boolean } {
  checkOptions(options, ['name', 'at', 'struct', own])
  const { name, at = new Date(), struct = false } = options ?? {}
  if (typeof name !== 'string') throw invalidArgument('The name is not text.', 'Set name to what the value is for.')
  checkTypes('boolean', { struct })
  const second = Math.floor(at?.getTime?.() / 1000)
  if (Number.isNaN(second)) throw invalidArgument('at is not a valid Date.', 'Pass one, or leave it out for now.')
  return { name, second, struct }
}

function membersOf(plaintext: Uint8Array): Record<string, unknown> {
  try {
    return JSON.parse(strictText(plaintext) ?? '') ?? {}
  } catch {
    return {}
  } finally {
    plaintext.fill(0)
  }
}

/** The text in a token that has this name and is within its lifetime. That does not prove that nobody changed it. */
export function openExpiring(token: BytesOrText, key: BytesOrText, options: OpenExpiringOptions): string {
  const { name, second, struct } = readOptions(options, 'lifetime')
  const { lifetime } = options
  if (!inRange(lifetime, 0, Number.MAX_SAFE_INTEGER)) {
    throw invalidArgument('The lifetime is not a whole number of seconds.', 'Give one, or 0 for no end.')
  }
  const bytes = fromHex(decodeText(boundedCopy(token, 'The token')).trim())
  if (!bytes) throw new ErafError('malformed', 'The token is not hex.', 'Copy the whole token again.')
  const { k, t, v } = membersOf(decryptValue('cfb', bytes, key))
  if (typeof k !== 'string' || !Number.isSafeInteger(t) || typeof v !== 'string') {
    throw new ErafError('decryption_failed', 'The key is wrong, or the token was changed.', 'Check the key.')
  }
  if (k !== name) throw new ErafError('wrong_name', 'The token was issued under another name.', 'Check the name.')
  if (lifetime > 0 && second > (t as number) + lifetime) {
    throw new ErafError('expired', 'The token has expired.', 'Have a new one issued.')
  }
  if (!struct) return v
  const inner = fromHex(v)
  const json = inner && strictText(inner)
  if (json !== undefined) return json
  throw new ErafError('malformed', 'The token holds no struct.', 'Leave out the option struct.')
}

/** A token that the Go library reads, issued at `at`. */
export function sealExpiring(value: string, key: BytesOrText, options: SealExpiringOptions): string {
  const { name, second, struct } = readOptions(options, 'allowUnauthenticated')
  if (typeof value !== 'string') throw invalidArgument('The value is not text.', 'Pass a string; for a struct, JSON.')
  // Go would read half a surrogate pair as U+FFFD, and toBytes refuses one.
  toBytes(name, 'The name')
  const bytes = boundedCopy(value, 'The value')
  const json = JSON.stringify({ k: name, t: second, v: struct ? toHex(bytes) : value })
  const asGo = json.replace(/[<>&\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
  const token = toHex(encryptValue('cfb', asGo, key, { allowUnauthenticated: options.allowUnauthenticated }))
  // Refuse to write what openExpiring would refuse as too large.
  boundedCopy(token, 'The token')
  return token
}
