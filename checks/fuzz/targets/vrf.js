// VRF proofs, responses, public keys, seeds and key files. One key and seed have one output, whatever the proof.
import assert from 'node:assert/strict'
import { parsePrivateKey } from '@eraf/keys'
import { detect, exportVrfKey, formatPublicKey, fromVrfKey, keyHash, prove, randomWords, verify } from '@eraf/vrf'
import { attempt, fromHex, readSample } from '../oracle.js'

const passphrase = 'fuzz'
const known = parsePrivateKey(readSample('testdata/pki/secp256k1.key')).then(async (key) => ({
  key,
  result: await prove(key, 42),
}))

export const maxLength = 2048
export const words = [
  '"vrf_key":',
  '"proof":',
  '"response":',
  '"PublicKey":',
  'null',
  '[]',
  '{}',
  '0x',
  '1e9',
  '-1',
  '.5',
]

export async function seeds() {
  const { key, result } = await known
  return [
    ...[JSON.stringify(result), result.proof, fromHex(result.proof.slice(2)), result.publicKey, result.keyHash, '42'],
    key.publicKey.toRaw(),
    fromHex(result.proof.slice(2).padEnd(896, '0')),
    JSON.stringify({ proof: result.proof, response: result.proof.padEnd(898, '0') }),
    await exportVrfKey(key, { passphrase, kdf: { name: 'scrypt', n: 2, r: 1, p: 1 } }),
  ]
}

export async function check(input) {
  const { key, result } = await known
  const text = Buffer.from(input).toString()
  const verified = await attempt(() => verify(input, { key: result.keyHash, seed: 42 }))
  assert(!verified || verified.output === result.output, 'A proof holds for another output.')
  await attempt(() => verify(result.proof, { key: input, seed: 43 }))
  await attempt(() => verify('', { key: result.keyHash, seed: text }))
  await attempt(() => verify('', { key: result.keyHash, seed: 42, blockHash: text }))
  attempt(() => randomWords(text, 1))

  const formatted = await attempt(() => formatPublicKey(input))
  if (formatted) assert((await keyHash(formatted)) === (await keyHash(input)), 'A key changes when written and read.')
  detect(input)
  const opened = await attempt(() => fromVrfKey(input, { passphrase }))
  assert(!opened || opened.equals(key), 'A changed file opens to another key.')
}
