// ECIES, linkchain's keys and signatures, PalletOne's addresses and a validator's state file.
import assert from 'node:assert/strict'
import { parsePrivateKey } from '@eraf/keys'
import { eciesDecrypt } from '@eraf/wallet'
import * as linkchain from '@eraf/wallet/linkchain'
import { parseAddress } from '@eraf/wallet/palletone'
import { initialState, readState, signVote, writeState } from '@eraf/wallet/validator'
import { base58check } from '../../../bridges/wallet/dist/encoding/base58.js'
import { assertSameBytes, attempt, fromHex, readJson } from '../oracle.js'

const { secret, ecies } = readJson('bridges/wallet/test/samples/manifest.json')
const chains = readJson('bridges/wallet/test/samples/other-chains.json')
const known = parsePrivateKey(secret, { type: 'secp256k1' })
const VOTE = { type: 'prevote', height: 1, round: 0, block: null, time: { seconds: 1, nanos: 1 } }
const sign = async (state) => signVote(state, VOTE, { key: await known, chainId: 'fuzz' })

export const maxLength = 512
export const words = ['"height":', '"round":', '"step":', '"signature":', '"signbytes":', 'null', '[]', '-1', '1e9']

export async function seeds() {
  return [
    fromHex(ecies.ciphertext),
    ...chains.linkchainKeys.flatMap((each) => [each.privateKeyBytes, each.publicKeyBytes].map(fromHex)),
    await linkchain.sign('signed', await known),
    ...chains.palletAddresses.flatMap(({ address }) => [address, base58check.decode(address.slice(1))]),
    writeState(initialState()),
    writeState((await sign(initialState())).state),
  ]
}

export async function check(input) {
  const key = await known
  const opened = await attempt(() => eciesDecrypt(input, key))
  if (opened) assertSameBytes(opened, Buffer.from(ecies.plaintext), 'A changed ciphertext opens.')

  const privateKey = await attempt(() => linkchain.decodePrivateKey(input))
  if (privateKey) assertSameBytes(await linkchain.encodePrivateKey(privateKey), input, 'A key has two encodings.')
  const publicKey = await attempt(() => linkchain.decodePublicKey(input))
  if (publicKey) assertSameBytes(await linkchain.encodePublicKey(publicKey), input, 'A key has two encodings.')
  assert(!(await attempt(() => linkchain.verify('other', input, key).then(() => true))), 'A forged signature holds.')

  // The second form lets the fuzzer change an address behind its checksum.
  for (const address of [Buffer.from(input).toString(), `P${base58check.encode(input.subarray(0, 24))}`]) {
    const parsed = attempt(() => parseAddress(address))
    assert(!parsed || parsed.hash.length === 20, 'An address has a hash of another length.')
  }

  const state = attempt(() => readState(input))
  if (!state) return
  assert.deepEqual(readState(writeState(state)), state, 'A state changes when it is written and read.')
  const signed = await attempt(() => sign(state))
  if (!signed || state.height < 1n || (state.height === 1n && state.round === 0 && state.step < 2)) return
  assertSameBytes(signed.signBytes, state.signBytes, 'A validator signs something new at or below its last step.')
}
