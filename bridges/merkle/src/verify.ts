import type { BytesOrText } from '@eraf/core'
import { equalBytes, toBytes } from '@eraf/core/utils'
import { hashIn, leafHash, nodeHash } from './hash.js'
import type { HashOptions } from './options.js'
import { badProof, checkShape, isDigest, type MerkleProof } from './proof.js'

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
