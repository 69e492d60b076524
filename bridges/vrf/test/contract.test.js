// Our proofs against Chainlink's own verifier, compiled and run here.
import { readFileSync } from 'node:fs'
import { prove, verify } from '@eraf/vrf'
import { createEVM } from '@ethereumjs/evm'
import { AbiCoder, solidityPackedKeccak256 } from 'ethers'
import solc from 'solc'
import { beforeAll, expect, test } from 'vitest'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'
import { bytesOf, keyOf, manifest, own, word } from './helpers.js'

const HELPER = 'testhelpers/VRFTestHelper.sol'
const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n

/** The output that the contract gives for a proof and seed, or `undefined` if it reverts. */
let onChain

beforeAll(async () => {
  const folder = new URL('../node_modules/@chainlink/contracts/src/v0.8/vrf/', import.meta.url)
  const source = (name) => [name, { content: readFileSync(new URL(name, folder), 'utf8') }]
  const outputSelection = { [HELPER]: { '*': ['evm.deployedBytecode.object', 'evm.methodIdentifiers'] } }
  const settings = { evmVersion: 'paris', optimizer: { enabled: true }, outputSelection }
  const sources = Object.fromEntries(['VRF.sol', HELPER].map(source))
  const compiled = JSON.parse(solc.compile(JSON.stringify({ language: 'Solidity', sources, settings })))
  const { deployedBytecode, methodIdentifiers } = compiled.contracts[HELPER].VRFTestHelper.evm
  const [, selector] = Object.entries(methodIdentifiers).find(([name]) => name.startsWith('randomValueFromVRFProof_'))
  const evm = await createEVM()
  onChain = async (proof, seed) => {
    const data = fromHex(selector + toHex(proof) + word(seed))
    const result = await evm.runCode({ code: fromHex(deployedBytecode.object), data, gasLimit: 10_000_000n })
    return result.exceptionError ? undefined : `0x${toHex(result.returnValue)}`
  }
})

test('VRF.sol takes our proofs and gives the same outputs', async () => {
  for (const scalar of [1n, 6n, ORDER - 1n, BigInt(`0x${manifest.secret}`)]) {
    const key = await keyOf(word(scalar))
    for (const seed of [0n, 1n, 2n, 3n, ORDER, 2n ** 256n - 1n]) {
      const { proof, output } = await prove(key, seed)
      expect(await onChain(bytesOf(proof), seed)).toBe(output)
    }
  }
})

test('VRF.sol takes the stored proof, which the other tests rely on', async () => {
  const { proof, seed, output } = JSON.parse(own('proof.json'))
  expect(await onChain(bytesOf(proof), seed)).toBe(output)
})

test("a coordinator's proof carries the pre-seed and holds for the mixed seed", async () => {
  const blockHash = `0x${'5a'.repeat(32)}`
  const { proof, output } = await prove(await keyOf(manifest.secret), 77, { blockHash })
  const struct = '(uint256[2],uint256[2],uint256,uint256,uint256,address,uint256[2],uint256[2],uint256)'
  expect(AbiCoder.defaultAbiCoder().decode([struct], proof)[0][4]).toBe(77n)
  expect(await onChain(bytesOf(proof), solidityPackedKeccak256(['uint256', 'bytes32'], [77, blockHash]))).toBe(output)
  expect(await onChain(bytesOf(proof), 77)).toBeUndefined()
})

test('we and VRF.sol both refuse a change to any word but the seed, which only we read', async () => {
  const { proof, seed } = JSON.parse(own('proof.json'))
  for (let index = 0; index < 13; index++) {
    const changed = bytesOf(proof)
    changed[32 * index + 31] ^= 1
    expect((await onChain(changed, seed)) === undefined).toBe(index !== 6)
    expect((await refusal(() => verify(changed, { key: manifest.keyHash, seed }))).code).toBe('bad_proof')
  }
})
