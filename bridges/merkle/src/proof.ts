import { type Bytes, ErafError } from '@eraf/core'
import type { Hash } from './hash.js'

/** The path from one item to the root. */
export interface MerkleProof<Digest extends Uint8Array = Bytes> {
  /** The number of items. The root does not commit to it. */
  total: number
  /** The item's place, from 0. */
  index: number
  leafHash: Digest
  /** The siblings' hashes, from the leaf upward. */
  aunts: Digest[]
}

export const badProof = (reason: string, hint = 'Do not trust the item.'): ErafError =>
  new ErafError('bad_proof', reason, hint)

export const isDigest = (value: unknown, { length }: Hash): boolean =>
  ArrayBuffer.isView(value) && value.byteLength === length

/** For each level at which the item's node has a sibling, from the leaf upward, the side on which that stands. */
function sidesOf(index: number, total: number): ('left' | 'right')[] {
  const sides: ('left' | 'right')[] = []
  for (let at = index, count = total; count > 1; at = Math.floor(at / 2), count = Math.ceil(count / 2)) {
    if (at % 2 === 1) sides.push('left')
    else if (at + 1 < count) sides.push('right')
  }
  return sides
}

/** Refuses a proof that no tree can have, and returns the side of each aunt. */
export function checkShape(proof: MerkleProof<Uint8Array>, hash: Hash): ('left' | 'right')[] {
  if (!Array.isArray(proof?.aunts)) {
    throw badProof('This is not a Merkle proof.', 'Get one from merkleProofs or proofFromJson.')
  }
  const { total, index, leafHash, aunts } = proof
  if (!Number.isSafeInteger(total) || !Number.isSafeInteger(index) || index < 0 || index >= total) {
    throw badProof("The proof's index is not a place among its total.")
  }
  const sides = sidesOf(index, total)
  if (aunts.length !== sides.length) throw badProof(`The proof has ${aunts.length} aunts, and needs ${sides.length}.`)
  if (![leafHash, ...aunts].every((each) => isDigest(each, hash))) {
    throw badProof(`A hash in the proof is not ${hash.length} bytes.`, 'Check the option hash.')
  }
  return sides
}
