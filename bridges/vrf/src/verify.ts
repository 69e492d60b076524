import { type BytesOrText, ErafError } from '@eraf/core'
import { invalidArgument, stripTextNoise } from '@eraf/core/internal'
import { checkOptions, equalBytes, toBytes } from '@eraf/core/utils'
import { KeyFileJson, keyFileText, parseHex } from '@eraf/wallet/internal'
import { hashToCurve, to0x, word } from './curve.js'
import { decodeProof, encodeIfValid, PROOF_LENGTH, RESPONSE_LENGTH } from './proof.js'
import { hashOfKey, hexIn, keyHash, type VrfKey } from './public-key.js'
import { type ProveOptions, readRequest, type Seed } from './request.js'
import { resultOf, type VrfResult } from './result.js'

/** What the verifier knows. A proof names a key and a seed too, but whoever picks either picks the output. */
export interface VerifyOptions extends ProveOptions {
  /** The key to trust, or its key hash in hex. */
  key: VrfKey
  seed: Seed
}

const badProof = (reason: string, hint = 'Do not use its output.'): ErafError =>
  new ErafError('bad_proof', reason, hint)

const LENGTHS = [PROOF_LENGTH, RESPONSE_LENGTH]

function proofInJson(file: KeyFileJson): Uint8Array {
  const proof = file.bytes('proof', 'hex', ...LENGTHS)
  if (!file.has('response')) return proof
  const response = file.bytes('response', 'hex', RESPONSE_LENGTH)
  if (equalBytes(response.subarray(0, PROOF_LENGTH), proof)) return response
  throw badProof('The response and the proof in the file differ.')
}

/** A copy of the bytes of a proof or a response. */
function readProof(input: BytesOrText): Uint8Array {
  const bytes = toBytes(input, 'The proof')
  if (typeof input !== 'string' && LENGTHS.includes(bytes.length)) return new Uint8Array(bytes)
  if (KeyFileJson.names(input).length > 0) return proofInJson(KeyFileJson.parse(input, 'proof'))
  const hex = parseHex(stripTextNoise(keyFileText(input)))
  if (hex && LENGTHS.includes(hex.length)) return hex
  const hint = "Give its 416 bytes or a response's 448, as they are or in hex, or the JSON that proving gave."
  throw new ErafError('malformed', `This is not a VRF proof${hex ? `: it has ${hex.length} bytes` : ''}.`, hint)
}

/**
 * Checks a proof, witnesses and all, and returns its output; throws `bad_proof` otherwise. `proof` is the 416 bytes
 * or a response's 448, their hex, or the JSON of a `VrfResult`, of which only `proof` and `response` are read.
 */
export async function verify(proof: BytesOrText, options: VerifyOptions): Promise<VrfResult> {
  checkOptions(options, ['key', 'seed', 'blockHash', 'blockNumber'])
  if (options?.key === undefined) throw invalidArgument('No key to trust was given.', 'Give it, or its hash.')
  const request = readRequest(options.seed, options)
  const { given, final, blockNumber } = request
  const input = readProof(proof)
  const hex = hexIn(options.key)
  const trusted = hex?.length === 32 ? to0x(hex) : await keyHash(options.key)
  const [bytes, statedNumber] = [input.subarray(0, PROOF_LENGTH), input.subarray(PROOF_LENGTH)]
  const isResponse = statedNumber.length > 0
  if (isResponse && blockNumber !== undefined && !equalBytes(statedNumber, word(blockNumber))) {
    throw badProof('The response is for another block number.')
  }
  const decoded = decodeProof(bytes)
  if (!decoded) throw badProof('The proof is not valid: a point in it is not on the curve.')
  if (to0x(hashOfKey(decoded.publicKey)) !== trusted) {
    throw badProof('The proof was made with another key.', 'Check the key; if it is right, do not use the output.')
  }
  // A coordinator finds its request by the pre-seed, so a response must carry that.
  if (decoded.seed !== given && (isResponse || decoded.seed !== final)) {
    throw badProof('The proof is for another seed.', "Check the seed; a coordinator's needs its block hash too.")
  }
  const expected = encodeIfValid(decoded, hashToCurve(decoded.publicKey, final))
  if (!expected) {
    throw badProof('The proof is not valid.', 'If it answers a coordinator, check the block hash; else do not use it.')
  }
  if (!equalBytes(expected, bytes)) throw badProof('The proof has a wrong witness, so the contract would refuse it.')
  return resultOf(decoded, expected, request)
}
