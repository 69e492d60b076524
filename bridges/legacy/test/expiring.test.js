import { decryptValue, openExpiring, sealExpiring } from '@eraf/legacy'
import { expect, test } from 'vitest'
import { fromHex } from '../../../testdata/index.js'
import { allowed, codeOf, vectors } from './helpers.js'

const dateOf = (second) => new Date(second * 1000)

test.each(vectors.expiring)("Go's $name opens, and ours holds the same JSON", (vector) => {
  const { name, struct, lifetime, value } = vector
  const key = fromHex(vector.key)
  // The last second counts whole.
  expect(openExpiring(vector.token, key, { name, struct, lifetime, at: dateOf(vector.now + 0.9) })).toBe(value)
  const token = sealExpiring(value, key, { name, struct, at: dateOf(vector.issuedAt), ...allowed })
  expect(Buffer.from(decryptValue('cfb', fromHex(token), key)).toString()).toBe(vector.inner)
})

test.each(vectors.expiringRefused)('$why is refused', async ({ why, token, key, name, lifetime, now }) => {
  const code = { 'one second past its lifetime': 'expired', 'another name': 'wrong_name' }[why] ?? 'decryption_failed'
  expect(await codeOf(() => openExpiring(token, fromHex(key), { name, lifetime, at: dateOf(now) }))).toBe(code)
})

const token = sealExpiring('ada', 'key', { name: 'a', ...allowed })

test('a token from a file opens by the clock', () =>
  expect(openExpiring(Buffer.from(`${token}\r\n`), 'key', { name: 'a', lifetime: 600 })).toBe('ada'))

test.each([
  ['invalid_argument', () => sealExpiring('ada', 'key', { name: 'a' })],
  ['invalid_argument', () => sealExpiring('ada', 'key', { name: 'a', lifetime: 5, ...allowed })],
  ['invalid_argument', () => sealExpiring('\ud800', 'key', { name: 'a', ...allowed })],
  ['invalid_argument', () => openExpiring(token, 'key')],
  ['invalid_argument', () => openExpiring(token, 'key', { name: 'a' })],
  ['invalid_argument', () => openExpiring(token, 'key', { name: 'a', lifetime: 5, at: new Date(Number.NaN) })],
  ['invalid_argument', () => openExpiring(token, 'key', { name: 'a', lifetime: 5, at: 5 })],
  ['malformed', () => openExpiring(token.slice(1), 'key', { name: 'a', lifetime: 0 })],
  ['malformed', () => openExpiring(token, 'key', { name: 'a', lifetime: 0, struct: true })],
])('wrong input is %s (%#)', async (code, call) => expect(await codeOf(call)).toBe(code))
