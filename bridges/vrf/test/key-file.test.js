import { createPrivateKey } from 'node:crypto'
import { ErafError } from '@eraf/core'
import { detect, exportVrfKey, fromVrfKey, importVrfKey } from '@eraf/vrf'
import { decryptKeystoreJson } from 'ethers'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { manifest, own, word } from './helpers.js'

const { passphrase, secret, publicKey } = manifest
const file = own('key.json')
const json = JSON.parse(file)

test('a key file becomes a container', async () => {
  const container = await importVrfKey(Buffer.from(`\ufeff${file}`, 'utf16le'), { passphrase: async () => passphrase })
  expect(container.text('identifier')).toBe(publicKey)
  const { d } = createPrivateKey(container.text('privateKey')).export({ format: 'jwk' })
  expect(toHex(Buffer.from(d, 'base64url'))).toBe(secret)
})

test("ethers opens an exported key's keystore, with the prefix and only with it", async () => {
  const kdf = { name: 'scrypt', n: 16, r: 8, p: 1 }
  const exported = JSON.parse(await exportVrfKey(await importVrfKey(file, { passphrase }), { passphrase: 'new', kdf }))
  expect(exported).toEqual({ PublicKey: publicKey, vrf_key: { ...json.vrf_key, crypto: expect.any(Object) } })
  const keystore = JSON.stringify(exported.vrf_key)
  expect((await decryptKeystoreJson(keystore, "don't mix VRF and Ethereum keys!new")).privateKey).toBe(`0x${secret}`)
  await expect(decryptKeystoreJson(keystore, 'new')).rejects.toThrow(/incorrect password/)
})

test('detect knows a key file, even cut short, and no plain keystore', () => {
  expect([file, file.slice(0, 200)].map(detect)).toEqual(['vrf-key', 'vrf-key'])
  for (const other of [JSON.stringify(json.vrf_key), '', new Uint8Array(70_000)]) expect(detect(other)).toBeUndefined()
})

test.each([
  ['wrong_passphrase', file, 'another'],
  ['passphrase_required', file, undefined],
  ['truncated', file.slice(0, 200), passphrase],
  ['malformed', JSON.stringify(json.vrf_key), passphrase],
  ['key_mismatch', JSON.stringify({ ...json, PublicKey: `0x${word(1)}00` }), passphrase],
  ['key_mismatch', JSON.stringify({ ...json, vrf_key: { ...json.vrf_key, address: '11'.repeat(20) } }), passphrase],
  ['cost_too_high', file.replace('"n":16', '"n":2097152'), passphrase],
])('%s (%#)', async (code, input, typed) => {
  expect((await refusal(() => importVrfKey(input, { passphrase: typed }))).code).toBe(code)
})

test('an edited file gives the right key or an ErafError', () => {
  const edit = [fc.nat(file.length), fc.nat(3), fc.string({ maxLength: 2 })]
  const property = fc.asyncProperty(...edit, (at, removed, inserted) =>
    fromVrfKey(file.slice(0, at) + inserted + file.slice(at + removed), { passphrase }).then(
      (key) => void expect(toHex(key.toRaw())).toBe(secret),
      (error) => void expect(error).toBeInstanceOf(ErafError),
    ),
  )
  return fc.assert(property, { seed: 1, numRuns: 400 })
})
