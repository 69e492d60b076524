import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { equalBytes, toBytes } from '@eraf/core/utils'
import { type Hash, type HashOptions, hashIn, leafHash, nodeHash } from './hash.js'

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

const isDigest = (value: unknown, { length }: Hash): boolean => ArrayBuffer.isView(value) && value.byteLength === length

/** For each level at which the item's node has a sibling, from the leaf upward, the side that the sibling is on. */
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
  const { total, index, aunts } = proof
  if (!Number.isSafeInteger(total) || !Number.isSafeInteger(index) || index < 0 || index >= total) {
    throw badProof("The proof's index is not a place among its total.")
  }
  const sides = sidesOf(index, total)
  if (aunts.length !== sides.length) throw badProof(`The proof has ${aunts.length} aunts, and needs ${sides.length}.`)
  if (![proof.leafHash, ...aunts].every((each) => isDigest(each, hash))) {
    throw badProof(`A hash in the proof is not ${hash.length} bytes.`, 'Check the option hash.')
  }
  return sides
}

/** What the verifier knows. */
export interface VerifyOptions extends HashOptions {
  /** The number of items, from a trusted place. One path can fit several, so without it `index` proves nothing. */
  total?: number
}

/** Throws `bad_proof` unless the item is in the tree with this root. */
export function verifyProof(
  root: Uint8Array,
  item: BytesOrText,
  proof: MerkleProof<Uint8Array>,
  options?: VerifyOptions,
): void {
  const hash = hashIn(options, 'total')
  if (!isDigest(root, hash)) {
    throw badProof(`The root is not ${hash.length} bytes.`, 'Pass it as bytes, and check the option hash.')
  }
  const sides = checkShape(proof, hash)
  if (options?.total !== undefined && options.total !== proof.total) {
    throw badProof('The proof is for another number of items.')
  }
  let node = leafHash(hash, item)
  if (!equalBytes(node, toBytes(proof.leafHash, 'The leaf hash'))) {
    throw badProof('The proof is for another item.', 'Check the option hash; if it is right, do not trust the item.')
  }
  for (const [at, given] of proof.aunts.entries()) {
    const aunt = toBytes(given, 'An aunt')
    node = sides[at] === 'left' ? nodeHash(hash, aunt, node) : nodeHash(hash, node, aunt)
  }
  if (!equalBytes(node, toBytes(root, 'The root'))) throw badProof('The proof leads to another root.')
}
