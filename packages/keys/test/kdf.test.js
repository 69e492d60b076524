import { pbkdf2Sync } from 'node:crypto'
import { pbkdf2 } from '@eraf/keys/internal/kdf'
import { expect, test, vi } from 'vitest'
import { toHex } from '../../../testdata/index.js'

test("PBKDF2 is OpenSSL's, also where WebCrypto caps the iterations", async () => {
  const [password, salt] = [Buffer.from('pässword'), Buffer.from('some salt')]
  const { subtle } = crypto
  const deriveBits = subtle.deriveBits.bind(subtle)
  const capped = vi.spyOn(subtle, 'deriveBits').mockImplementation(async (algorithm, ...rest) => {
    if (algorithm.iterations > 100_000) throw new DOMException('Too many iterations.', 'NotSupportedError')
    return deriveBits(algorithm, ...rest)
  })
  for (const iterations of [99, 100_002, 100_003]) {
    const key = await pbkdf2('SHA-256', password, salt, iterations, 32)
    expect(toHex(key)).toBe(toHex(pbkdf2Sync(password, salt, iterations, 32, 'sha256')))
  }
  // The runtime is asked once, and gets no work that it would refuse.
  expect(capped.mock.calls.map(([{ iterations }]) => iterations)).toEqual([99, 100_001])
})
