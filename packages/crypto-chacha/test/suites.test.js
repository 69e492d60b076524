import { createCipheriv, randomBytes } from 'node:crypto'
import { chacha20Poly1305, xchacha20Poly1305 } from '@eraf/crypto-chacha'
import { expect, test } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'

test.each([0, 32, 100_000])('ChaCha20-Poly1305 agrees with OpenSSL on %i bytes', async (length) => {
  const [key, nonce, plaintext, aad] = [32, 12, length, 9].map((size) => randomBytes(size))
  const cipher = createCipheriv('chacha20-poly1305', key, nonce, { authTagLength: 16 }).setAAD(aad)
  const expected = Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
  expect(toHex(await chacha20Poly1305.encrypt(key, nonce, plaintext, aad))).toBe(toHex(expected))
  expect(toHex(await chacha20Poly1305.decrypt(key, nonce, expected, aad))).toBe(toHex(plaintext))
})

test("neither suite takes the other's nonce", async () => {
  const encryptWith = (suite, length) => suite.encrypt(randomBytes(32), randomBytes(length), Buffer.of(), Buffer.of())
  expect((await refusal(() => encryptWith(chacha20Poly1305, 24))).code).toBe('invalid_argument')
  expect((await refusal(() => encryptWith(xchacha20Poly1305, 12))).code).toBe('invalid_argument')
})
