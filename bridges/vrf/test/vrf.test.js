import { Container, ErafError } from '@eraf/core'
import '@eraf/keys/p256'
import { formatPublicKey, keyHash, prove, verify } from '@eraf/vrf'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { refusal, toHex } from '../../../testdata/index.js'
import { bytesOf, keyOf, manifest, own, word } from './helpers.js'

const stored = JSON.parse(own('proof.json'))
const trust = { key: manifest.publicKey, seed: stored.seed }
const key = await keyOf(manifest.secret)
const container = new Container({ privateKey: key.toPem() })

async function expectRefusal(call, code, reason = /./) {
  const error = await refusal(call)
  expect([error.code, error.reason]).toEqual([code, expect.stringMatching(reason)])
}

describe('prove', () => {
  test('gives one output for a key and seed however the seed is written, with a new proof each time', async () => {
    const seeds = [42, 42n, '42', ' 0x2A\n', stored.seed, bytesOf(stored.seed)]
    const results = await Promise.all(seeds.map((seed) => prove(container, seed)))
    for (const result of results) {
      expect(result).toEqual({ ...stored, proof: result.proof })
      expect(await verify(result.proof, trust)).toEqual(result)
    }
    expect(new Set(results.map((result) => result.proof)).size).toBe(seeds.length)
  })

  test.each([
    -1,
    1.5,
    2 ** 53,
    2n ** 256n,
    '',
    '2a',
    word(16),
    '0x',
    '1e3',
    '0b1',
    new Uint8Array(31),
    null,
    undefined,
  ])('refuses the seed %s', (seed) => expectRefusal(() => prove(key, seed), 'invalid_argument', /seed/))

  test('refuses a bad block hash, and what is no secp256k1 private key', async () => {
    await expectRefusal(() => prove(key, 1, { blockHash: '0x12' }), 'invalid_argument', /block hash/)
    await expectRefusal(async () => prove(await keyOf(manifest.secret, 'p256'), 1), 'invalid_key', /p256/)
    await expectRefusal(() => prove(new Container(), 1), 'invalid_key', /no private key/)
    await expectRefusal(() => prove(key.publicKey, 1), 'invalid_argument', /not a private key/)
  })
})

describe('a public key', () => {
  const point = key.publicKey.toRaw({ compressed: false })
  test.each([
    ['a private key', key],
    ['a public key', key.publicKey],
    ['a container', container],
    ["Chainlink's form", manifest.publicKey],
    ['that in a UTF-16 file', Buffer.from(`\ufeff${manifest.publicKey}\r\n`, 'utf16le')],
    ['that as bytes', bytesOf(manifest.publicKey)],
    ['x and y in hex', toHex(point.subarray(1))],
    ['an uncompressed point', point],
    ['PEM', key.publicKey.toPem()],
    ['an encrypted key file', own('key.json')],
  ])('may be %s', async (_, form) => {
    expect([await formatPublicKey(form), await keyHash(form)]).toEqual([manifest.publicKey, manifest.keyHash])
    expect(await verify(stored.proof, { ...trust, key: form })).toEqual(stored)
  })

  test.each([`${word(5)}00`, `${manifest.publicKey.slice(0, -2)}02`, word(1) + word(1), manifest.keyHash, ''])(
    'may not be "%s"',
    (bad) => expectRefusal(() => keyHash(bad), 'invalid_key'),
  )
})

describe('verify', () => {
  test('reads bytes, hex in lines, and JSON, of which it believes only the proof', async () => {
    const forged = JSON.stringify({ ...stored, output: `0x${word(7)}` })
    const wrapped = Buffer.from(stored.proof.slice(2).replace(/.{64}/g, '$&\r\n'))
    for (const form of [bytesOf(stored.proof), wrapped, forged, Buffer.from(`\ufeff${own('proof.json')}`, 'utf16le')]) {
      expect(await verify(form, { ...trust, key: manifest.keyHash })).toEqual(stored)
    }
  })

  test('takes neither the key nor the seed from the proof', async () => {
    await expectRefusal(() => verify(stored.proof), 'invalid_argument', /No key/)
    await expectRefusal(() => verify(stored.proof, { key }), 'invalid_argument', /seed/)
    await expectRefusal(() => verify(stored.proof, { ...trust, key: own('proof.json') }), 'invalid_key')
    const other = await prove(await keyOf(word(9)), stored.seed)
    await expectRefusal(() => verify(other.proof, trust), 'bad_proof', /another key/)
    await expectRefusal(() => verify(stored.proof, { key, seed: 43 }), 'bad_proof', /another seed/)
  })

  test('refuses a proof that was relabelled with another seed', async () => {
    const relabelled = bytesOf(stored.proof)
    relabelled.set(bytesOf(`0x${word(43)}`), 192)
    await expectRefusal(() => verify(relabelled, { key, seed: 43 }), 'bad_proof', /is not valid/)
  })

  test("needs a coordinator's block hash", async () => {
    const blockHash = word(123)
    const result = await prove(key, 42, { blockHash })
    expect(result.output).not.toBe(stored.output)
    expect(await verify(result.proof, { ...trust, blockHash })).toEqual(result)
    await expectRefusal(() => verify(result.proof, trust), 'bad_proof')
    await expectRefusal(() => verify(result.proof, { ...trust, blockHash: word(124) }), 'bad_proof')
    await expectRefusal(() => verify(stored.proof, { ...trust, blockHash }), 'bad_proof')
  })

  test('refuses a change to any byte', async () => {
    for (let at = 0; at < 416; at++) {
      const changed = bytesOf(stored.proof)
      changed[at] ^= 1 << (at % 8)
      await expectRefusal(() => verify(changed, trust), 'bad_proof')
    }
  })

  test('refuses any word that is all zeros or all ones', async () => {
    for (let at = 0; at < 416; at += 32) {
      for (const byte of [0, 255]) {
        await expectRefusal(() => verify(bytesOf(stored.proof).fill(byte, at, at + 32), trust), 'bad_proof')
      }
    }
  })

  test('says when the input is no proof', async () => {
    await expectRefusal(() => verify(stored.proof.slice(0, -2), trust), 'malformed', /415 bytes/)
    await expectRefusal(() => verify(own('proof.json').slice(0, -20), trust), 'truncated')
    await expectRefusal(() => verify('0'.repeat(70_000), trust), 'too_large')
  })

  test('any proof or key gives an ErafError', () => {
    const input = fc.oneof(fc.string(), fc.json(), fc.uint8Array(), fc.uint8Array({ minLength: 416, maxLength: 416 }))
    const property = fc.asyncProperty(input, async (junk) => {
      expect(await refusal(() => verify(junk, trust))).toBeInstanceOf(ErafError)
      expect(await refusal(() => verify(stored.proof, { ...trust, key: junk }))).toBeInstanceOf(ErafError)
    })
    return fc.assert(property, { seed: 1, numRuns: 300 })
  })
})
