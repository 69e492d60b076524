import { randomBytes } from '#primitives'
import { type Bytes, type BytesOrText, EMPTY, inRange, toBytes } from '../bytes.js'
import { ErafError, invalidArgument } from '../errors.js'
import { SECRET_KEY_KIND } from '../format.js'
import { checkOptions } from '../options.js'
import { fromBase64, fromHex, toHex } from '../text/encodings.js'
import { decodeText, strictText, stripTextNoise } from '../text/text.js'
import type { Identity, Recipient } from './recipients.js'

/** A shared key. It goes into both `to` and `keys`. */
export interface SecretKey extends Omit<Recipient, 'fingerprint'>, Identity {
  encapsulate(): { secret: Uint8Array; params: Uint8Array }
  /** Zeroes this object's copy of the key. Any later use is an `invalid_key` error. */
  wipe(): void
}

const USE_A_PASSPHRASE = 'Make a random key; for a typed password, use a passphrase.'
/** PEM, JSON, binary or long base64. A secret key that someone appended to a public key's file must not be used. */
const OTHER_KEY_MATERIAL = /-BEGIN|[{]|[^\s -\uffff]|[\da-zA-Z+/]{40}/

/** Wraps a copy of 16 to 64 random bytes. `name` is stored unencrypted, to say which key a container needs. */
export function secretKey(bytes: Uint8Array | ArrayBuffer, options?: { name?: string }): SecretKey {
  checkOptions(options, ['name'])
  const given = typeof bytes === 'string' ? EMPTY : toBytes(bytes, 'The key')
  if (!inRange(given.length, 16, 64)) {
    throw new ErafError('invalid_key', 'A secret key is 16 to 64 bytes, not text.', USE_A_PASSPHRASE)
  }
  const hint = options?.name ? toBytes(options.name, "The key's name") : undefined
  if (hint && hint.length > 255) throw invalidArgument("The key's name is too long.", 'Use at most 255 bytes.')

  // Held in the closure, where no logger finds it.
  let key: Bytes | undefined = new Uint8Array(given)
  const copy = (): Bytes => {
    if (!key) throw new ErafError('invalid_key', 'The key was wiped.', 'Load it again.')
    return key.slice()
  }
  return {
    kind: SECRET_KEY_KIND,
    hint,
    freshSecrets: true,
    encapsulate: () => ({ secret: copy(), params: EMPTY }),
    decapsulate: (params) => (params.length === 0 ? copy() : null),
    wipe() {
      key?.fill(0)
      key = undefined
    },
  }
}

/** 32 random bytes for `secretKey`. */
export function generateSecretKey(): Bytes {
  return randomBytes(32)
}

/** The text of a secret key file: `eraf_key_`, 64 hex digits and a line end. */
export function formatSecretKey(key: Uint8Array): string {
  if (!(key instanceof Uint8Array) || key.length !== 32) {
    throw new ErafError('invalid_key', 'A key file holds 32 bytes.', 'Use generateSecretKey().')
  }
  return `eraf_key_${toHex(key)}\n`
}

/** The 32 bytes of a secret key file: `eraf_key_…`, hex, base64 or raw. A typed password is refused. */
export function parseSecretKey(input: BytesOrText): Bytes {
  const bytes = toBytes(input, 'The key')
  const hasBom = /^(fffe|feff|efbbbf)/.test(toHex(bytes.subarray(0, 3)))
  if (bytes.length === 32 && !hasBom && strictText(bytes) === undefined) return new Uint8Array(bytes)

  const text = bytes.length > 2 ** 16 ? '' : decodeText(bytes)
  const pattern = /eraf_key_[\da-f]{64}(?![\da-z])/gi
  const labelled = new Set(text.match(pattern))
  // Text may surround a key only if the key has its `eraf_key_` label.
  const isOnlyKey = labelled.size === 1 && !OTHER_KEY_MATERIAL.test(text.replace(pattern, '').replace(/^#.*/gm, ''))
  const compact = isOnlyKey ? [...labelled].join() : stripTextNoise(text)
  const hex = /^(?:eraf_key_)?([\da-f]{64})$/i.exec(compact)?.[1]
  // Without the test for spaces, a passphrase of 43 letters would pass as base64.
  const key = hex ? fromHex(hex) : /\w \w/.test(text) ? undefined : fromBase64(compact)
  if (key?.length === 32) return key
  throw new ErafError('invalid_key', 'This is not one secret key (eraf_key_ and 64 hex digits).', USE_A_PASSPHRASE)
}
