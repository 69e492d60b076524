import { createHash } from 'node:crypto'
import { inspect } from 'node:util'
import { ErafError } from '@eraf/core'
import { detect, fromNep2, fromWif, importWallet } from '@eraf/wallet'
import { encodeBase58 } from 'ethers'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { refusal, sampleText } from '../../../testdata/index.js'
import { edited, files, mustNotAsk, own, passphrase, secret, secretIn } from './helpers.js'

const options = { passphrase, curve: 'secp256k1' }
const sha256 = (bytes) => createHash('sha256').update(bytes).digest()
function base58check(hex) {
  const payload = Buffer.from(hex, 'hex')
  return encodeBase58(Buffer.concat([payload, sha256(sha256(payload)).subarray(0, 4)]))
}
function flipped(base64, at) {
  const bytes = Buffer.from(base64, 'base64')
  bytes[at] ^= 1
  return bytes.toString('base64')
}
async function expectRefusal(call, code, reason) {
  const error = await refusal(call)
  expect([error.code, error.reason]).toEqual([code, expect.stringMatching(reason)])
  expect(error.cause).toBeUndefined()
}

test.each(['ethers.json', 'pbkdf2.json', 'n3.nep2', 'rigo.json'])('%s needs its own passphrase', async (name) => {
  await expectRefusal(() => importWallet(own(name), { passphrase: 'another' }), 'wrong_passphrase', /passphrase/)
  await expectRefusal(() => importWallet(own(name)), 'passphrase_required', /encrypted/)
})

describe('a WalletKey', () => {
  test('yields no key for wrong passphrases, though one in 256 gives padding that looks right', async () => {
    for (let guess = 0; guess < 600; guess++) {
      expect((await refusal(() => importWallet(own('rigo.json'), { passphrase: `${guess}` }))).code).toBe(
        'wrong_passphrase',
      )
    }
  })

  test.each([
    ['another address', (json) => Object.assign(json, { address: '00'.repeat(20) }), 'key_mismatch', /address/],
    ['a changed IV', ({ cp }) => Object.assign(cp, { ci: flipped(cp.ci, 3) }), 'key_mismatch', /damaged/],
    ['a changed first block', ({ cp }) => Object.assign(cp, { ct: flipped(cp.ct, 3) }), 'key_mismatch', /damaged/],
    ['a changed last block', ({ cp }) => Object.assign(cp, { ct: flipped(cp.ct, 40) }), 'malformed', /padding/],
  ])('with %s is damaged, and the passphrase is not blamed', (_, change, code, reason) =>
    expectRefusal(() => importWallet(edited('beatoz.json', change), options), code, reason),
  )

  test.each([
    [(json) => delete json.address, 'malformed', /address is missing/],
    [(json) => Object.assign(json, { dkp: null }), 'malformed', /dkp is missing/],
    [(json) => Object.assign(json, { version: 2 }), 'unsupported', /version is 2/],
    [(json) => Object.assign(json, { algo: 'ed25519' }), 'unsupported', /algo is ed25519/],
    [({ cp }) => Object.assign(cp, { ct: 'AAAA' }), 'malformed', /cp.ct is not 48 bytes/],
    [({ dkp }) => Object.assign(dkp, { kh: 'sm3' }), 'unsupported', /dkp.kh is sm3/],
    [({ dkp }) => Object.assign(dkp, { kc: '10000001' }), 'cost_too_high', /10,000,000/],
  ])('with bad fields is refused before a passphrase is asked for (%#)', (change, code, reason) =>
    expectRefusal(() => importWallet(edited('beatoz.json', change), { passphrase: mustNotAsk }), code, reason),
  )
})

describe('Base58', () => {
  const wif = own('compressed.wif').trim()
  const nep2 = own('n3.nep2').trim()
  test.each([
    ['a WIF that lacks a character', wif.slice(0, -1), 'malformed', /checksum/],
    ['a WIF with a zero', `${wif.slice(0, -1)}0`, 'malformed', /character/],
    ['a NEP-2 that lacks a character', nep2.slice(0, -1), 'malformed', /checksum/],
    ['a WIF of the test network', base58check(`ef${secret}01`), 'unsupported', /test network/],
    ['a WIF of zero', base58check(`80${'00'.repeat(32)}01`), 'invalid_key', /secp256k1/],
    ['a WIF past the order', base58check(`80${'ff'.repeat(32)}01`), 'invalid_key', /secp256k1/],
    ['a WIF with another flag', base58check(`80${secret}02`), 'malformed', /not a WIF/],
    ['an uncompressed BIP-38 key', base58check(`0142c000000000${secret}`), 'unsupported', /BIP-38/],
    ['a BIP-38 key that looks like NEP-2', own('bitcoin.bip38'), 'unsupported', /BIP-38/],
    ['two keys', `${wif}\n${wif}`, 'unknown_format', /not an Ethereum keystore/],
  ])('%s is refused', (_, text, code, reason) => expectRefusal(() => importWallet(text, options), code, reason))

  test("the readers refuse each other's keys, nothing, and long text", async () => {
    await expectRefusal(() => fromWif(nep2, { curve: 'p256' }), 'malformed', /not a WIF/)
    await expectRefusal(() => fromNep2(wif, { passphrase: 'a' }), 'malformed', /not a NEP-2/)
    await expectRefusal(() => fromWif('\n', { curve: 'p256' }), 'truncated', /empty/)
    await expectRefusal(() => fromWif('K'.repeat(60_000), { curve: 'p256' }), 'malformed', /too long/)
  })
})

describe('detect', () => {
  test('leaves other files to other readers', () => {
    const vrfKey = `{"PublicKey":"0x00","vrf_key":${own('ethers.json')}}`
    const others = ['', '{}', '[]', '{"kty":"EC"}', `5${secret.slice(1)}`, vrfKey, vrfKey.slice(0, -9)]
    for (const input of [...others, sampleText('inputs/manifest.json'), new Uint8Array(70_000)]) {
      expect(detect(input)).toBeUndefined()
    }
  })

  test.each(['ethers.json', 'rigo.json'])('knows %s when it is cut short, so that the error says so', async (name) => {
    await expectRefusal(() => importWallet(own(name).slice(0, -40), options), 'truncated', /cut short/)
  })

  test('an empty file, and one with a note above its JSON, are refused as what they are', async () => {
    await expectRefusal(() => importWallet('\r\n', options), 'truncated', /empty/)
    await expectRefusal(() => importWallet(`// Mine\n${own('rigo.json')}`, options), 'malformed', /not one valid JSON/)
  })

  test('a file over the limit is too large', () =>
    expectRefusal(() => importWallet(own('ethers.json').padEnd(65_537), options), 'too_large', /64 KiB/))
})

describe('any input gives the right key or an ErafError that shows no secret', () => {
  const secrets = [secret, Buffer.from(secret, 'hex').toString('base64'), own('compressed.wif'), passphrase]
  async function check(input) {
    const result = await importWallet(input, options).catch((error) => error)
    if (!(result instanceof Error)) return void expect(await secretIn(result)).toBe(secret)
    expect(result).toBeInstanceOf(ErafError)
    for (const each of secrets) expect(inspect(result)).not.toContain(each.slice(0, 10))
  }
  // Without an address nothing covers a keystore's IV, so pbkdf2.json cannot be held to this.
  const names = Object.keys(files).filter((name) => !/pbkdf2/.test(name))

  test('edited text', () => {
    const edit = [fc.constantFrom(...names), fc.nat(), fc.nat(3), fc.string({ minLength: 1, maxLength: 2 })]
    const property = fc.asyncProperty(...edit, (name, where, removed, inserted) => {
      const text = own(name)
      const at = where % (text.length - 1)
      return check(text.slice(0, at) + inserted + text.slice(at + removed))
    })
    return fc.assert(property, { seed: 1, numRuns: 600 })
  })

  test('a field with any value', () => {
    const name = fc.constantFrom(...names.filter((each) => each.endsWith('.json')))
    const slots = (object) =>
      Object.entries(object).flatMap(([key, value]) => [
        [object, key],
        ...(value && typeof value === 'object' ? slots(value) : []),
      ])
    const property = fc.asyncProperty(name, fc.nat(), fc.jsonValue({ maxDepth: 1 }), (file, which, value) =>
      check(
        edited(file, (json) => {
          const all = slots(json)
          const [object, key] = all[which % all.length]
          object[key] = value
        }),
      ),
    )
    return fc.assert(property, { seed: 2, numRuns: 500 })
  })

  test('random bytes', () => fc.assert(fc.asyncProperty(fc.uint8Array(), check), { seed: 3, numRuns: 200 }))
})
