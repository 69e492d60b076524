import nodeCrypto, { constants, privateDecrypt, publicEncrypt } from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'
import { parsePrivateKey } from '@eraf/keys'
import { decryptMixedOaep, decryptPkcs1, encryptMixedOaep, encryptPkcs1 } from '@eraf/keys/legacy-rsa'
import '@eraf/keys/register'
import { expect, test, vi } from 'vitest'
import { refusal, sampleText, toHex } from '../../../testdata/index.js'

const pem = sampleText('pki/rsa.key')
const key = await parsePrivateKey(pem)
const k = Buffer.from(key.publicKey.toJwk().n, 'base64url').length
const RAW = { key: pem, padding: constants.RSA_NO_PADDING }

/** A ciphertext of 00 02, `padding` bytes of 07, 00 and then bytes of 09, after `change`. */
function padded(padding, change = () => {}) {
  const block = Buffer.alloc(k, 9).fill(7, 2, 2 + padding)
  block.set([0, 2])
  block[2 + padding] = 0
  change(block)
  return publicEncrypt(RAW, block)
}

test.each([0, 1, 48, k - 11])('opens %i bytes that OpenSSL padded, zeros among them', (length) => {
  const message = Uint8Array.from({ length }, (_, i) => i % 3)
  const ciphertext = publicEncrypt({ key: pem, padding: constants.RSA_PKCS1_PADDING }, message)
  expect(decryptPkcs1(ciphertext, key)).toEqual({ plaintext: message, valid: true })
})

test("uses the runtime's raw RSA where there is one, and never turns the key into text", async () => {
  const own = await parsePrivateKey(pem)
  const [spelled, native] = [vi.spyOn(own, 'toJwk'), vi.spyOn(nodeCrypto, 'privateDecrypt')]
  syncBuiltinESMExports()
  expect(decryptPkcs1(padded(8), own).valid).toBe(true)
  expect(spelled).not.toHaveBeenCalled()
  expect(native).toHaveBeenCalledTimes(process.env.ERAF_TEST_PATH === 'portable' ? 0 : 1)
  native.mockRestore()
  syncBuiltinESMExports()
})

test('pads as the standard says', () => {
  const block = privateDecrypt(RAW, encryptPkcs1('abc', key.publicKey))
  expect([toHex(block.subarray(0, 2)), block.indexOf(0, 2), String(block.subarray(-3))]).toEqual(['0002', k - 4, 'abc'])
})

test.each([
  ['a first byte of 1', padded(8, (block) => block.fill(1, 0, 1))],
  ['the block type of a signature', padded(8, (block) => block.fill(1, 1, 2))],
  ['seven bytes of padding', padded(7)],
  ['no end to the padding', padded(8, (block) => block.fill(7, 2))],
  ['a number above the modulus', Buffer.alloc(k, 255)],
  ['a byte too few', padded(8).subarray(1)],
  ['nothing', Buffer.alloc(0)],
])('goes on after %s, with the same substitute each time', (_, ciphertext) => {
  const { plaintext, valid } = decryptPkcs1(ciphertext, key)
  expect(valid).toBe(false)
  expect(toHex(plaintext)).not.toContain('09090909')
  expect(plaintext.length).toBeLessThanOrEqual(k - 11)
  expect(decryptPkcs1(ciphertext, key).plaintext).toEqual(plaintext)
})

test('substitutes differ in content and length', () => {
  const all = Array.from({ length: 8 }, (_, i) => decryptPkcs1(Uint8Array.of(i), key).plaintext)
  expect(new Set(all.map(toHex)).size).toBe(8)
  expect(new Set(all.map(({ length }) => length)).size).toBeGreaterThan(4)
})

test('OAEP agrees with OpenSSL, and refuses the wrong mask', async () => {
  const [ours, theirs] = [
    { hash: 'SHA-1', maskHash: 'SHA-1' },
    { key: pem, oaepHash: 'sha1' },
  ]
  expect(String(privateDecrypt(theirs, encryptMixedOaep('abc', key.publicKey, ours)))).toBe('abc')
  const ciphertext = publicEncrypt(theirs, Uint8Array.of(1))
  expect(decryptMixedOaep(ciphertext, key, ours)).toEqual(Uint8Array.of(1))
  const error = await refusal(() => decryptMixedOaep(ciphertext, key, { ...ours, maskHash: 'SHA-256' }))
  expect(error.code).toBe('authentication_failed')
})

test('refuses too much plaintext, another type of key and a wiped key', async () => {
  const [p256, wiped] = await Promise.all([parsePrivateKey(sampleText('pki/p256.key')), parsePrivateKey(pem)])
  wiped.wipe()
  expect((await refusal(() => encryptPkcs1(new Uint8Array(k - 10), key.publicKey))).code).toBe('too_large')
  for (const other of [p256, wiped]) {
    expect((await refusal(() => decryptPkcs1(padded(8), other))).code).toBe('invalid_key')
  }
})
