// The key schedule of sealed containers, and the only place that calls a cipher suite.
import { hmac, sha256 } from '#primitives'
import { type Bytes, type BytesOrText, copyBytes, EMPTY, uint, utf8 } from '../bytes.js'
import { ErafError } from '../errors.js'
import { hkdf } from '../primitives/hkdf.js'
import type { CipherSuite } from '../suites/registry.js'

const BODY_LABEL = /* @__PURE__ */ utf8('eraf/2 body')
const SLOT_LABEL = /* @__PURE__ */ utf8('eraf/2 slot')
const FIELD_LABEL = /* @__PURE__ */ utf8('eraf/2 field')

/** What every key of one message is derived with. */
export interface Message {
  suite: CipherSuite
  salt: Uint8Array
  context: Uint8Array
}

/** A copy, since the caller may reuse its bytes while a key is awaited. */
export function contextBytes(context: BytesOrText | undefined): Uint8Array {
  return context === undefined ? EMPTY : copyBytes(context, 'The context')
}

export function deriveBodyKeys({ suite, salt }: Message, fileKey: Uint8Array): { macKey: Bytes; bodyKey: Bytes } {
  const both = hkdf(fileKey, salt, [BODY_LABEL, uint(suite.id, 2)], 32 + suite.keyLength)
  const keys = { macKey: both.slice(0, 32), bodyKey: both.slice(32) }
  both.fill(0)
  return keys
}

/** A MAC of the content under the file key. With it, a sealer cannot show recipients different contents. */
export function commit(macKey: Uint8Array, clear: Uint8Array, hidden: Uint8Array): Bytes {
  return hmac(macKey, [uint(clear.length, 4), clear, hidden])
}

/** The key of one slot. It depends on the commitment, so no recipient can reuse another's slot for new content. */
export function deriveSlotKey(
  { suite, salt, context }: Message,
  { kind, params }: { kind: number; params: Uint8Array },
  commitment: Uint8Array,
  secret: Uint8Array,
): Bytes {
  const binding = sha256([uint(suite.id, 2), uint(kind, 2), uint(params.length, 2), params, commitment, context])
  return hkdf(secret, salt, [SLOT_LABEL, binding], suite.keyLength)
}

export function deriveFieldKey({ suite, salt }: Message, field: string, secret: Uint8Array): Bytes {
  return hkdf(secret, salt, [FIELD_LABEL, uint(suite.id, 2), utf8(field)], suite.keyLength)
}

/** Encrypts and then zeroes the key: each derived key is for one message, which is why one nonce serves them all. */
export async function encryptOnce(
  { suite, salt }: Message,
  key: Uint8Array,
  plaintext: Uint8Array,
  aad: Uint8Array,
): Promise<Uint8Array> {
  try {
    const ciphertext = await suite.encrypt(key, salt.slice(0, suite.nonceLength), plaintext, aad)
    if (ciphertext?.length === plaintext.length + suite.tagLength) return ciphertext
    throw new ErafError(
      'invalid_suite',
      `The suite ${suite.name} returned the wrong length.`,
      "Check it with '@eraf/core/testing'.",
    )
  } finally {
    key.fill(0)
  }
}

/** Decrypts and then zeroes the key. Returns `undefined` if the tag is wrong. */
export async function decryptOnce(
  { suite, salt }: Message,
  key: Uint8Array,
  ciphertext: Uint8Array,
  aad: Uint8Array,
): Promise<Uint8Array | undefined> {
  try {
    // Checked here, so that no suite can be led to accept a shortened tag.
    if (ciphertext.length < suite.tagLength) return undefined
    const plaintext = await suite.decrypt(key, salt.slice(0, suite.nonceLength), ciphertext, aad)
    return plaintext.length === ciphertext.length - suite.tagLength ? plaintext : undefined
  } catch {
    return undefined
  } finally {
    key.fill(0)
  }
}
