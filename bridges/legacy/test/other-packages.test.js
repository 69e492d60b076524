// The README sends these two kinds of value to other packages.
import { readFileSync } from 'node:fs'
import { decryptText } from '@eraf/config-value'
import { parsePrivateKey } from '@eraf/keys'
import { decryptPkcs1 } from '@eraf/keys/legacy-rsa'
import '@eraf/keys/rsa'
import { expect, test } from 'vitest'
import { fromHex, toHex } from '../../../testdata/index.js'
import { vectors } from './helpers.js'

const { rsa, rsaKeyPkcs8 } = JSON.parse(
  readFileSync(new URL('../../../packages/keys/test/samples/rsa-values.json', import.meta.url)),
)

test.each(rsa.filter(({ padding }) => padding === 'pkcs1'))("Go's RSA PKCS#1 value opens (%#)", async (vector) => {
  const { plaintext, valid } = decryptPkcs1(fromHex(vector.ciphertext), await parsePrivateKey(fromHex(rsaKeyPkcs8)))
  expect([toHex(plaintext), valid]).toEqual([vector.plaintext, true])
})

test.each(vectors.legacyConfigValues)("Go's legacy config value opens (%#)", async ({ key, text, value }) =>
  expect(await decryptText(`\${${value}}`, `AES:${Buffer.from(key, 'hex').toString('base64')}`)).toBe(text),
)
