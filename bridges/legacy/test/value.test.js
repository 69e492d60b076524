import { createDecipheriv } from 'node:crypto'
import { decryptValue, encryptValue, VALUE_KINDS } from '@eraf/legacy'
import { expect, test } from 'vitest'
import { fromHex, toHex } from '../../../testdata/index.js'
import { allowed, codeOf, vectors } from './helpers.js'

const key = new Uint8Array(32).fill(7)
const UNAUTHENTICATED = ['cfb', 'cbc', 'cbc-pkcs7', 'cbc-key-as-iv']

test.each(vectors.values)("Go's $kind value opens, and ours has its form (%#)", (vector) => {
  const [own, plaintext, ciphertext] = [vector.key, vector.plaintext, vector.ciphertext].map(fromHex)
  // At an odd offset in a larger buffer, as a Buffer from a pool may be.
  const shifted = fromHex(`00${vector.ciphertext}`).subarray(1)
  expect(decryptValue(vector.kind, shifted, own)).toEqual(plaintext)
  const written = encryptValue(vector.kind, plaintext, own, allowed)
  expect([written.length, decryptValue(vector.kind, written, own)]).toEqual([ciphertext.length, plaintext])
  expect(toHex(written) === vector.ciphertext).toBe(vector.kind === 'cbc-key-as-iv')
  expect([own, plaintext, shifted].map(toHex)).toEqual([vector.key, vector.plaintext, vector.ciphertext])
})

test('every kind has a vector', () =>
  expect(new Set(vectors.values.map(({ kind }) => kind))).toEqual(new Set(VALUE_KINDS)))

test.each(vectors.refused)('$kind, $why: refused', async ({ kind, key, ciphertext }) =>
  expect(await codeOf(() => decryptValue(kind, fromHex(ciphertext), fromHex(key)))).toMatch(
    /^(truncated|malformed|authentication_failed|decryption_failed)$/,
  ),
)

test('OpenSSL reads our CFB under a key of text, filled with zeros', () => {
  const value = encryptValue('cfb', 'hello', 'short', allowed)
  const decipher = createDecipheriv('aes-256-cfb', Buffer.from('short'.padEnd(32, '\0')), value.subarray(0, 16))
  expect(decipher.update(value.subarray(16)).toString()).toBe('hello')
})

test.each(VALUE_KINDS)('%s needs the option if it detects no changes, and else detects each', async (kind) => {
  const write = (options) => encryptValue(kind, 'sixteen bytes...', key, options)
  if (UNAUTHENTICATED.includes(kind)) {
    for (const options of [undefined, { allowUnauthenticated: 'no' }]) {
      expect(await codeOf(() => write(options))).toBe('invalid_argument')
    }
    return
  }
  const value = write()
  for (const at of value.keys()) {
    expect(await codeOf(() => decryptValue(kind, value.with(at, value[at] ^ 1), key))).toBe('authentication_failed')
  }
})

test.each([
  ['invalid_argument', () => decryptValue('constructor', key, key)],
  ['invalid_argument', () => decryptValue('cfb', toHex(key), key)],
  ['invalid_argument', () => encryptValue('aes-gcm', 'a', key, { aad: 'b' })],
  ['invalid_argument', () => encryptValue('cbc', 'a', key, allowed)],
  ['invalid_argument', () => encryptValue('secretbox', '', key)],
  ['invalid_key', () => decryptValue('aes-gcm', key, toHex(key))],
  ['invalid_key', () => decryptValue('cfb', key, '')],
  ['too_large', () => decryptValue('cfb', new Uint8Array(2 ** 23 + 1), key)],
])('wrong input is %s (%#)', async (code, call) => expect(await codeOf(call)).toBe(code))
