import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, invalidArgument, unpooled } from '@eraf/core/internal'
import { checkOptions, concat, randomBytes, toBytes } from '@eraf/core/utils'
import { fitted, KINDS, type Kind, type ValueKind } from './kinds.js'

/** The kinds that `decryptValue` reads and `encryptValue` writes. */
export const VALUE_KINDS = /* @__PURE__ */ Object.keys(KINDS) as readonly ValueKind[]

/** Options of `encryptValue`. */
export interface EncryptOptions {
  /** Must be `true` to write CFB or CBC, which anyone can change unnoticed. */
  allowUnauthenticated?: boolean
}

function kindOf(name: ValueKind): Kind {
  if (Object.hasOwn(KINDS, name)) return KINDS[name]
  throw invalidArgument('There is no such kind of value.', `Use one of ${VALUE_KINDS.join(', ')}.`)
}

/** Calls `use` with a copy of the key in the length that the kind takes, and zeroes it afterwards. */
function withKey(name: ValueKind, given: BytesOrText, use: (key: Uint8Array) => Bytes): Bytes {
  const { keyLengths } = KINDS[name]
  const bytes = toBytes(given, 'The key')
  if (bytes.length === 0 || keyLengths?.includes(bytes.length) === false) {
    const reason = `The key has ${bytes.length} bytes, and ${name} takes ${keyLengths?.join(' or ') ?? 'at least 1'}.`
    throw new ErafError('invalid_key', reason, 'Text counts as its UTF-8, so decode hex or base64 first.')
  }
  const key = keyLengths ? new Uint8Array(bytes) : fitted(bytes)
  try {
    return use(key)
  } finally {
    key.fill(0)
  }
}

/** The plaintext of a value. With `cfb` and `cbc`, a wrong key or a changed value gives other bytes and no error. */
export function decryptValue(kind: ValueKind, ciphertext: Uint8Array, key: BytesOrText): Bytes {
  const { prefix, least, blocks, authenticated, cipher } = kindOf(kind)
  if (typeof ciphertext === 'string') {
    throw invalidArgument('The value is text.', 'Decode its hex or base64, and pass the bytes.')
  }
  const bytes = boundedCopy(ciphertext, 'The value')
  const hint = 'Check the kind, and that all of the value was copied.'
  if (bytes.length < prefix + least) throw new ErafError('truncated', `The value is too short for ${kind}.`, hint)
  if (blocks && bytes.length % 16 !== 0)
    throw new ErafError('malformed', 'The value is not a multiple of 16 bytes.', hint)
  return withKey(kind, key, (own) => {
    try {
      return unpooled(cipher(own, bytes.subarray(0, prefix)).decrypt(bytes.subarray(prefix)))
    } catch {
      const code = authenticated ? 'authentication_failed' : 'decryption_failed'
      throw new ErafError(code, 'The key is wrong, or the value was changed.', 'Check the key and the kind.')
    }
  })
}

/** A value that the Go library reads. Prefer a sealed container wherever that library is not the reader. */
export function encryptValue(
  kind: ValueKind,
  plaintext: BytesOrText,
  key: BytesOrText,
  options?: EncryptOptions,
): Bytes {
  checkOptions(options, ['allowUnauthenticated'])
  const { prefix, least, authenticated, cipher } = kindOf(kind)
  if (!authenticated && options?.allowUnauthenticated !== true) {
    const hint = 'Seal a container instead; if an old reader needs this form, set allowUnauthenticated.'
    throw invalidArgument(`A ${kind} value detects no changes.`, hint)
  }
  return withKey(kind, key, (own) => {
    const bytes = boundedCopy(plaintext, 'The plaintext')
    try {
      if (kind === 'cbc' && bytes.length % 16 !== 0) {
        throw invalidArgument('cbc takes only a multiple of 16 bytes.', 'Use cbc-pkcs7, which pads.')
      }
      const start = randomBytes(prefix)
      const body = cipher(own, start).encrypt(bytes)
      if (body.length < least) throw invalidArgument(`An empty ${kind} value cannot be opened.`, 'Use another kind.')
      return boundedCopy(concat([start, body]), 'The value')
    } finally {
      bytes.fill(0)
    }
  })
}
