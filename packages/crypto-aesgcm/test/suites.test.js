import { createCipheriv, randomBytes } from 'node:crypto'
import { aes128Gcm, aes192Gcm, aes256Gcm } from '@eraf/crypto-aesgcm'
import { expect, onTestFinished, test, vi } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'

test.each([aes128Gcm, aes192Gcm, aes256Gcm])('$name agrees with OpenSSL', async (suite) => {
  for (const length of [0, 32, 100_000]) {
    const [key, nonce, plaintext, aad] = [suite.keyLength, 12, length, 9].map((size) => randomBytes(size))
    const cipher = createCipheriv(suite.name, key, nonce).setAAD(aad)
    const expected = Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
    expect(toHex(await suite.encrypt(key, nonce, plaintext, aad))).toBe(toHex(expected))
    expect(toHex(await suite.decrypt(key, nonce, expected, aad))).toBe(toHex(plaintext))
  }
})

test('a key of another size and a shortened tag are refused', async () => {
  const [key, nonce, none] = [32, 12, 0].map((size) => new Uint8Array(size))
  expect((await refusal(() => aes128Gcm.encrypt(key, nonce, none, none))).code).toBe('invalid_argument')
  const tag = await aes256Gcm.encrypt(key, nonce, none, none)
  expect(await refusal(() => aes256Gcm.decrypt(key, nonce, tag.subarray(0, 4), none))).toBeInstanceOf(Error)
})

test('it works where there is no WebCrypto, as on a page served over plain HTTP', async () => {
  const inputs = [32, 12, 2000, 9].map((size) => randomBytes(size))
  const expected = toHex(await aes256Gcm.encrypt(...inputs))
  vi.stubGlobal('crypto', {})
  onTestFinished(() => vi.unstubAllGlobals())
  expect(toHex(await aes256Gcm.encrypt(...inputs))).toBe(expected)
})
