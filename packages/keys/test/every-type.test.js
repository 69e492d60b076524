import { createPublicKey } from 'node:crypto'
import { generateKey, keyTypes } from '@eraf/keys'
import { describe, expect, test } from 'vitest'
import { expectRefusal, privatePem, publicPem, TYPES } from './fixtures.js'
import { keyTypeSuite } from './key-type-suite.js'

const ALGORITHMS = {
  ed25519: 'Ed25519',
  p256: 'ES256',
  p384: 'ES384',
  p521: 'ES512',
  secp256k1: 'ES256K',
  rsa: 'PS256',
}

test('every built-in type is registered', () => {
  expect(keyTypes().map(({ name }) => name)).toEqual(TYPES)
})

describe.each(TYPES)('%s', (type) => {
  const files = { privatePem: privatePem(type), publicPem: publicPem(type) }
  keyTypeSuite({ type, ...files, algorithm: ALGORITHMS[type], isInJose: type !== 'xwing' })
})

test('RSA keys have 3,072 bits unless asked, and odd sizes are refused', async () => {
  const { publicKey } = await generateKey('rsa')
  expect(createPublicKey(publicKey.toPem()).asymmetricKeyDetails.modulusLength).toBe(3072)
  for (const bits of [1024, 2049, 16384, '2048'])
    await expectRefusal(() => generateKey('rsa', { bits }), 'invalid_argument')
})
