import { ECDH } from 'node:crypto'
import { expect, test, vi } from 'vitest'
import { privateKeyOf } from './fixtures.js'

const isPortable = process.env.ERAF_TEST_PATH === 'portable'

test.each(['p256', 'p384', 'p521'])('reading a %s key leaves its secret in no curve of OpenSSL', async (type) => {
  const given = vi.spyOn(ECDH.prototype, 'setPrivateKey')
  await privateKeyOf(type)
  const held = [...new Set(given.mock.contexts)].map((curve) => curve.getPrivateKey('hex'))
  expect(held).toEqual(isPortable ? [] : ['01'])
  given.mockRestore()
})
