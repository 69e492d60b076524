import { createRegistry, defaultRegistry, inspect, registerSuite, seal, unseal } from '@eraf/core'
import { testSuite } from '@eraf/core/testing'
import { aes128Gcm, aes256Gcm } from '@eraf/crypto-aesgcm'
import { chacha20Poly1305 } from '@eraf/crypto-chacha'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { codeOf, device, newKey } from './fixtures.js'

const key = newKey()
const none = new Uint8Array(0)
const variant = (overrides) => ({ ...chacha20Poly1305, id: 0x8000, name: 'own', ...overrides })
const rewired = (rewire) =>
  variant({
    encrypt: (...inputs) => chacha20Poly1305.encrypt(...rewire(...inputs)),
    decrypt: (...inputs) => chacha20Poly1305.decrypt(...rewire(...inputs)),
  })

test('the default suite is aes-256-gcm if registered, else the first', async () => {
  const suiteOf = async (suites) => inspect(await seal(device(), { to: [key], registry: createRegistry(suites) })).suite
  expect(await suiteOf([aes128Gcm, aes256Gcm])).toBe('aes-256-gcm')
  expect(await suiteOf([chacha20Poly1305, aes128Gcm])).toBe('chacha20-poly1305')
  expect((await refusal(() => suiteOf([]))).hint).toContain('@eraf/crypto-aesgcm')
})

test('a private registry is an allow-list, and the error names the package', async () => {
  const sealed = await seal(device(), { to: [key], suite: 'chacha20-poly1305' })
  const error = await refusal(() => unseal(sealed, { keys: [key], registry: createRegistry([aes256Gcm]) }))
  expect([error.code, error.message]).toEqual(['unknown_suite', expect.stringContaining('@eraf/crypto-chacha')])
})

test('a taken ID or name is refused, and the same suite twice is harmless', async () => {
  registerSuite(aes256Gcm)
  expect(defaultRegistry.list().map(({ id }) => id)).toEqual([1, 2, 3, 24, 256])
  for (const taken of [{ id: 3 }, { name: 'aes-256-gcm' }]) {
    expect(await codeOf(() => registerSuite(variant(taken)))).toBe('duplicate_id')
  }
})

test.each([{ id: 65_536 }, { name: '' }, { keyLength: 8 }, { nonceLength: 33 }, { tagLength: 12 }, { decrypt: 1 }])(
  'a suite with %o is refused',
  async (fault) => expect(await codeOf(() => registerSuite(variant(fault)))).toBe('invalid_argument'),
)

test('seal refuses a suite that returns the wrong length', async () => {
  const registry = createRegistry([variant({ tagLength: 20 })])
  expect(await codeOf(() => seal(device(), { to: [key], registry }))).toBe('invalid_suite')
})

test.each(defaultRegistry.list())('$name passes the test kit', (suite) =>
  expect(testSuite(suite)).resolves.toBeUndefined(),
)

test.each([
  ['accepts a changed associated data', rewired((k, nonce, data) => [k, nonce, data, none])],
  ['accepts a changed nonce', rewired((k, _, data, aad) => [k, new Uint8Array(12), data, aad])],
  ['accepts a changed key', rewired((k, ...rest) => [k.with(31, 0), ...rest])],
  ['does not add exactly tagLength bytes', variant({ tagLength: 32 })],
  ['fails a round trip', variant({ decrypt: () => Uint8Array.of(1) })],
  ['changes its arguments', rewired((k, ...rest) => [k.fill(1), ...rest])],
  ['throws on valid input', variant({ encrypt: () => Promise.reject(new Error('broken')) })],
])('the test kit finds a suite that %s', async (fault, suite) => {
  const error = await refusal(() => testSuite(suite))
  expect([error.code, error.reason]).toEqual(['invalid_suite', expect.stringContaining(fault)])
})
