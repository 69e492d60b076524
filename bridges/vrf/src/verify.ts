import { type BytesOrText, ErafError } from '@eraf/core'
import { equalBytes, stripTextNoise, toBytes } from '@eraf/core/utils'
import { fromHex, KeyFileJson, keyFileText } from '@eraf/keys/keystore'
import { hashToCurve, toHex } from './curve.js'
import { decodeProof, encodeIfValid, PROOF_LENGTH } from './proof.js'
import type { ProveOptions } from './prove.js'
import { hashOfKey, hexIn, keyHash, type VrfKey } from './public-key.js'
import { resultOf, type VrfResult } from './result.js'
import { readSeed, type Seed } from './seed.js'

/** What the verifier knows. A proof names a key and a seed too, but whoever picks either picks the output. */
export interface VerifyOptions extends ProveOptions {
  /** The key to trust, or its key hash in hex. */
  key: VrfKey
  seed: Seed
}

const badProof = (reason: string, hint = 'Do not use its output.'): ErafError =>
  new ErafError('bad_proof', reason, hint)

function readProof(input: BytesOrText): Uint8Array {
  const bytes = toBytes(input, 'The proof')
  if (typeof input !== 'string' && bytes.length === PROOF_LENGTH) return bytes
  if (KeyFileJson.names(input).length > 0) return KeyFileJson.parse(input, 'proof').bytes('proof', 'hex', PROOF_LENGTH)
  const hex = fromHex(stripTextNoise(keyFileText(input)))
  if (hex?.length === PROOF_LENGTH) return hex
  const hint = 'Give its 416 bytes, as they are or in hex, or the JSON that proving gave.'
  throw new ErafError('malformed', `This is not a VRF proof${hex ? `: it has ${hex.length} bytes` : ''}.`, hint)
}

async function trustedKeyHash(key: VrfKey): Promise<string> {
  if (key === undefined) throw new ErafError('invalid_argument', 'No key to trust was given.', 'Give it, or its hash.')
  const hex = hexIn(key)
  return hex?.length === 32 ? toHex(hex) : keyHash(key)
}

/**
 * Checks a proof, witnesses and all, and returns its output; throws `bad_proof` otherwise. `proof` is the 416 bytes,
 * their hex, or the JSON of a `VrfResult`, of which only `proof` is read.
 */
export async function verify(proof: BytesOrText, options: VerifyOptions): Promise<VrfResult> {
  const trusted = await trustedKeyHash(options?.key)
  const { given, final } = readSeed(options.seed, options.blockHash)
  const bytes = readProof(proof)
  const decoded = decodeProof(bytes)
  if (!decoded) throw badProof('The proof does not hold: a point in it is not on the curve.')
  if (toHex(hashOfKey(decoded.publicKey)) !== trusted) {
    throw badProof('The proof was made with another key.', 'Check the key; if it is right, do not use the output.')
  }
  if (decoded.seed !== given && decoded.seed !== final) {
    throw badProof('The proof is for another seed.', "Check the seed; a coordinator's needs its block hash too.")
  }
  const expected = encodeIfValid(decoded, hashToCurve(decoded.publicKey, final))
  if (!expected) {
    throw badProof('The proof does not hold.', 'If it answers a coordinator, check the block hash; else do not use it.')
  }
  if (!equalBytes(expected, bytes)) throw badProof('The proof has a wrong witness, so the contract would refuse it.')
  return resultOf(decoded, given, expected)
}
