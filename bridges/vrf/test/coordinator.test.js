import { createHash } from 'node:crypto'
import { prove, randomWords, verify } from '@eraf/vrf'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { describe, expect, test } from 'vitest'
import { fromHex, hasShared, refusal, sharedJson, toHex } from '../../../testdata/index.js'
import { bytesOf, keyOf, manifest, word } from './helpers.js'

const codeOf = async (call) => (await refusal(call)).code
const key = await keyOf(manifest.secret)
const block = { blockHash: createHash('sha256').digest('hex'), blockNumber: 1000 }
const request = { key, seed: 42, ...block }
const result = await prove(key, 42, block)

describe('a response', () => {
  test('is the proof and the block number, and verifies as hex, bytes or JSON', async () => {
    expect(result.response).toBe(result.proof + word(1000))
    for (const form of [result.response, bytesOf(result.response), JSON.stringify(result)]) {
      expect(await verify(form, request)).toEqual(result)
    }
  })

  test('is not handed back with a number that nobody checked', async () =>
    expect(await verify(result.response, { ...request, blockNumber: undefined })).not.toHaveProperty('response'))

  const finalSeed = toHex(keccak_256(fromHex(word(42) + request.blockHash)))
  test.each([
    ['bad_proof', () => verify(result.response, { ...request, blockNumber: 1001 })],
    ['bad_proof', () => verify(result.response.replace(word(42), finalSeed), request)],
    [
      'bad_proof',
      async () => verify(JSON.stringify({ ...result, proof: (await prove(key, 42, block)).proof }), request),
    ],
    ['malformed', () => verify(result.response.slice(0, -2), request)],
    ['invalid_argument', () => prove(key, 42, { blockNumber: 1000 })],
    ['invalid_argument', () => prove(key, 42, { ...block, blockNumber: -1 })],
    ['invalid_argument', () => prove(key, 42, { block_hash: request.blockHash })],
    ['invalid_argument', () => prove(key, 42, request.blockHash)],
  ])('is refused as %s (%#)', async (code, call) => expect(await codeOf(call)).toBe(code))

  test.skipIf(!hasShared('ethereum'))("of Chainlink's code verifies, and ours has its output and form", async () => {
    const { vrfResponses, vrfResponsesRefused } = sharedJson('ethereum/vectors.json')
    expect(Math.min(vrfResponses.length, vrfResponsesRefused.length)).toBeGreaterThan(0)
    const requestOf = async (vector) => ({
      blockHash: vector.blockHash,
      blockNumber: vector.blockNumber,
      key: await keyOf(vector.privateKey),
      seed: `0x${vector.preSeed}`,
    })
    // All but c, s and the witnesses, which are random.
    const fixedPart = (hex) => [hex.slice(0, 256), hex.slice(384, 448), hex.slice(832)]
    for (const vector of vrfResponses) {
      const given = await requestOf(vector)
      for (const { output, response } of [
        await verify(vector.response, given),
        await prove(given.key, given.seed, { blockHash: given.blockHash, blockNumber: given.blockNumber }),
      ]) {
        expect([output.slice(2), fixedPart(response.slice(2))]).toEqual([vector.output, fixedPart(vector.response)])
      }
    }
    for (const vector of vrfResponsesRefused) {
      expect(await codeOf(async () => verify(vector.response, await requestOf(vector)))).toBe('bad_proof')
    }
  })
})

describe('random words', () => {
  test("are the coordinator's keccak256(abi.encode(output, i)), however the output is written", () => {
    const { output } = result
    const expected = [0, 1, 2].map((at) => BigInt(`0x${toHex(keccak_256(bytesOf(output + word(at))))}`))
    for (const form of [output, output.slice(2), bytesOf(output), BigInt(output)]) {
      expect(randomWords(form, 3)).toEqual(expected)
    }
  })

  test.each([[result.output, 501], [result.output, 1.5], [result.output], [result.proof, 1], [result, 1]])(
    'refuse wrong arguments (%#)',
    async (...given) => expect(await codeOf(() => randomWords(...given))).toBe('invalid_argument'),
  )
})
