// The native twin of primitives.ts. Deno has no AES-192-GCM.
import { type CipherGCMTypes, createCipheriv, createDecipheriv, getCiphers } from 'node:crypto'
import type { CipherSuite } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import * as portable from './primitives.js'

const TAG_LENGTH = 16
// Without the stated length, Node would accept a tag of only four bytes.
const OPTIONS = { authTagLength: TAG_LENGTH }
const NAMES: Record<number, CipherGCMTypes> = { 16: 'aes-128-gcm', 24: 'aes-192-gcm', 32: 'aes-256-gcm' }

let has192: boolean | undefined

function nativeName(key: Uint8Array): CipherGCMTypes | undefined {
  if (key.length !== 24) return NAMES[key.length]
  has192 ??= getCiphers().includes('aes-192-gcm')
  return has192 ? NAMES[24] : undefined
}

// V8 keeps small arrays on its heap, and moving one out for OpenSSL costs as much as setting up the cipher.
// The key and nonce pass through these instead, and the key is zeroed as soon as the cipher has it.
const keySpace = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(32))
const nonceSpace = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(12))

function start<T>(key: Uint8Array, nonce: Uint8Array, create: (key: Uint8Array, nonce: Uint8Array) => T): T {
  keySpace.set(key)
  nonceSpace.set(nonce)
  try {
    return create(keySpace.subarray(0, key.length), nonceSpace)
  } finally {
    keySpace.fill(0)
  }
}

export const encrypt: CipherSuite['encrypt'] = (key, nonce, plaintext, aad) => {
  const name = nativeName(key)
  if (!name) return portable.encrypt(key, nonce, plaintext, aad)
  const cipher = start(key, nonce, (key, nonce) => createCipheriv(name, key, nonce, OPTIONS))
  if (aad.length > 0) cipher.setAAD(aad)
  return concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
}

export const decrypt: CipherSuite['decrypt'] = (key, nonce, ciphertext, aad) => {
  const name = nativeName(key)
  if (!name) return portable.decrypt(key, nonce, ciphertext, aad)
  const decipher = start(key, nonce, (key, nonce) => createDecipheriv(name, key, nonce, OPTIONS))
  decipher.setAuthTag(ciphertext.subarray(-TAG_LENGTH))
  if (aad.length > 0) decipher.setAAD(aad)
  const plaintext = decipher.update(ciphertext.subarray(0, -TAG_LENGTH))
  try {
    decipher.final()
  } catch (error) {
    plaintext.fill(0)
    throw error
  }
  return plaintext
}
