import { Container } from '@eraf/core'
import { checksumAddress, contractAddress, ethereumAddress, recoverPublicKey, signRecoverable } from '@eraf/wallet'
import { computeAddress, getCreateAddress, id, SigningKey } from 'ethers'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'
import { files, keyOf, secret } from './helpers.js'

const { address } = files['ethers.json']
const hash = id('a message')

test('addresses and signatures are those of ethers, and each recovers its key', () => {
  const bytes = fc.uint8Array({ minLength: 32, maxLength: 32 })
  const property = fc.asyncProperty(fc.bigInt({ min: 1n, max: 2n ** 255n }), bytes, async (scalar, digest) => {
    const key = await keyOf(scalar.toString(16))
    const theirs = new SigningKey(key.toRaw())
    expect(ethereumAddress(key)).toBe(computeAddress(theirs))
    const { r, s, yParity, serialized } = theirs.sign(digest)
    const signature = await signRecoverable(digest, key)
    expect(toHex(signature)).toBe(`${r.slice(2)}${s.slice(2)}0${yParity}`)
    for (const form of [signature, serialized]) {
      expect((await recoverPublicKey(digest, form)).equals(key.publicKey)).toBe(true)
    }
  })
  return fc.assert(property, { seed: 1, numRuns: 40 })
})

test("a container's key signs", async () => {
  const container = new Container({ privateKey: (await keyOf(secret)).toPem() })
  expect(ethereumAddress(await recoverPublicKey(hash, await signRecoverable(hash, container)))).toBe(address)
})

test.each([0, 1, 127, 128, 255, 256, 65_535, 65_536, 2 ** 53 - 1, 0n, 2n ** 64n - 1n])(
  'the contract address at nonce %s is that of ethers',
  (nonce) => expect(contractAddress(address, nonce)).toBe(getCreateAddress({ from: address, nonce })),
)

test('an address in one case gets its checksum, and one in mixed case must have it', async () => {
  for (const form of [address, address.toLowerCase(), address.slice(2).toUpperCase()]) {
    expect(checksumAddress(form)).toBe(address)
  }
  const mistyped = address.replace(/[a-f]/, (letter) => letter.toUpperCase())
  for (const bad of [mistyped, address.slice(0, -1), `${address}\n`, undefined]) {
    expect((await refusal(() => contractAddress(bad, 0))).code).toBe('invalid_address')
  }
})

test('bad nonces, hashes, keys and signatures are refused', async () => {
  const codeOf = async (call) => (await refusal(call)).code
  for (const nonce of [-1, 0.5, 2 ** 53, 2n ** 64n, '1', undefined]) {
    expect(await codeOf(() => contractAddress(address, nonce))).toBe('invalid_argument')
  }
  const key = await keyOf(secret)
  for (const bad of ['x'.repeat(32), new Uint8Array(31), undefined]) {
    expect(await codeOf(() => signRecoverable(bad, key))).toBe('invalid_argument')
  }
  const neo = await keyOf(secret, 'p256')
  expect(await codeOf(() => signRecoverable(hash, neo))).toBe('invalid_key')
  expect(await codeOf(() => ethereumAddress(neo))).toBe('invalid_key')
  const rs = toHex(await signRecoverable(hash, key)).slice(0, 128)
  for (const bad of [rs, `${rs}02`, `${rs}25`, '00'.repeat(65), `${'ff'.repeat(64)}00`]) {
    expect(await codeOf(() => recoverPublicKey(hash, fromHex(bad)))).toBe('bad_signature')
  }
})
