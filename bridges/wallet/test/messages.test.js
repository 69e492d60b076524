import { Container } from '@eraf/core'
import { create2Address, eciesDecrypt, eciesEncrypt, signPrefixedHash } from '@eraf/wallet'
import { getBytes, getCreate2Address, id, verifyMessage } from 'ethers'
import { expect, test } from 'vitest'
import { fromHex, sample, toHex } from '../../../testdata/index.js'
import { codeOf, ecies, files, keyOf, secret } from './helpers.js'

const { address } = files['ethers.json']
const key = await keyOf(secret)
const textOf = (bytes) => Buffer.from(bytes).toString()

test("ECIES from OpenSSL's parts opens with a key, its hex or a container", async () => {
  for (const given of [key, secret, new Container({ privateKey: key.toPem() })]) {
    expect(textOf(await eciesDecrypt(ecies.ciphertext, given))).toBe(ecies.plaintext)
  }
})

test.each(['', 'hello'])('ECIES of %j to a certificate opens, and differs each time', async (text) => {
  const [one, two] = await Promise.all([1, 2].map(() => eciesEncrypt(text, sample('pki/secp256k1.crt'))))
  expect([one.length, textOf(await eciesDecrypt(one, sample('pki/secp256k1.key')))]).toEqual([113 + text.length, text])
  expect(toHex(one.subarray(0, 65))).not.toBe(toHex(two.subarray(0, 65)))
})

test("ECIES takes Ethereum's 64-byte key, and says that an address is none", async () => {
  const bare = key.publicKey.toRaw().subarray(1)
  for (const given of [bare, `0x${toHex(bare)}`]) {
    expect(textOf(await eciesDecrypt(await eciesEncrypt('a', given), key))).toBe('a')
  }
  await expect(eciesEncrypt('a', address)).rejects.toThrow(/is an address/)
})

const changed = (at) => fromHex(ecies.ciphertext).map((byte, place) => (place === at ? byte ^ 1 : byte))

test.each([
  ['malformed', () => eciesDecrypt(changed(0), key)],
  ['malformed', () => eciesDecrypt(changed(64), key)],
  ...[65, 81, 145].map((at) => ['authentication_failed', () => eciesDecrypt(changed(at), key)]),
  ['authentication_failed', () => eciesDecrypt(ecies.ciphertext, sample('pki/secp256k1.key'))],
  ['truncated', () => eciesDecrypt(ecies.ciphertext.slice(0, 224), key)],
  ['too_large', () => eciesDecrypt(new Uint8Array(2 ** 23 + 114), key)],
  ['too_large', () => eciesEncrypt(new Uint8Array(2 ** 23 + 1), key)],
  ['invalid_key', () => eciesDecrypt(ecies.ciphertext, sample('pki/p256.key'))],
  ['invalid_key', () => eciesEncrypt('a', sample('pki/p256.crt'))],
  ['invalid_argument', () => create2Address(address, '01', id('code'))],
  ['invalid_address', () => create2Address(address.replace('C', 'c'), id('salt'), id('code'))],
])('wrong input is %s (%#)', async (code, call) => expect(await codeOf(call)).toBe(code))

test('a CREATE2 address and the signature of a prefixed hash are those of ethers', async () => {
  const [salt, hash] = [id('salt'), id('code')]
  expect(create2Address(address, salt, hash)).toBe(getCreate2Address(address, salt, hash))
  expect(verifyMessage(getBytes(hash), `0x${toHex(await signPrefixedHash(hash, key))}`)).toBe(address)
})
