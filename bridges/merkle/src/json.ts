// A proof as go-merkle writes it.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy } from '@eraf/core/internal'
import { decodeText, fromBase64, toBase64 } from '@eraf/core/utils'
import { type HashOptions, hashIn } from './hash.js'
import { badProof, checkShape, type MerkleProof } from './proof.js'

/** The longest path, 53 hashes of 64 bytes, fits even when it is indented and in UTF-16. */
const MAX_LENGTH = 16_384

const malformed = (): ErafError =>
  new ErafError('malformed', 'This is not the JSON of a Merkle proof.', 'Copy the whole proof again.')

function parse(input: BytesOrText): Record<string, unknown> {
  const text = decodeText(boundedCopy(input, 'The proof', MAX_LENGTH))
  try {
    return JSON.parse(text) ?? {}
  } catch {
    throw malformed()
  }
}

function bytesOf(value: unknown): Bytes {
  const bytes = typeof value === 'string' && fromBase64(value)
  if (bytes) return bytes
  throw malformed()
}

/** The JSON of a proof, on one line. */
export function proofToJson(proof: MerkleProof<Uint8Array>, options?: HashOptions): string {
  const hash = hashIn(options)
  checkShape(proof, hash)
  const { total, index, leafHash, aunts } = proof
  return JSON.stringify({ total, index, leaf_hash: toBase64(leafHash), aunts: aunts.map(toBase64), hash_type: hash.id })
}

/** Reads a proof, which is still to be verified. One that names another hash than the caller's is refused. */
export function proofFromJson(input: BytesOrText, options?: HashOptions): MerkleProof {
  const hash = hashIn(options)
  const json = parse(input)
  const { total, index } = json
  // Go writes a nil list as null.
  const aunts = json.aunts ?? []
  if (typeof total !== 'number' || typeof index !== 'number' || !Array.isArray(aunts)) throw malformed()
  const proof = { total, index, leafHash: bytesOf(json.leaf_hash), aunts: aunts.map(bytesOf) }
  if ((json.hash_type ?? hash.id) !== hash.id) {
    throw badProof('The proof names another hash.', 'Set the option hash to the one that the root was made with.')
  }
  checkShape(proof, hash)
  return proof
}
