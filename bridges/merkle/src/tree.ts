import type { Bytes, BytesOrText } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { digest, type Hash, type HashOptions, hashIn, leafHash, nodeHash } from './hash.js'
import type { MerkleProof } from './proof.js'

/** Every level, from the leaves up. Lifting an odd node as it is gives the tree that RFC 6962 defines by splitting. */
function levelsOf(items: readonly BytesOrText[], hash: Hash): Bytes[][] {
  if (!Array.isArray(items)) throw invalidArgument('The items are not a list.', 'Pass an array of bytes or texts.')
  let level = Array.from(items, (item) => leafHash(hash, item))
  const levels = [level]
  while (level.length > 1) {
    const below = level
    level = Array.from({ length: Math.ceil(below.length / 2) }, (_, at) => {
      const [left, right] = [below[2 * at] as Bytes, below[2 * at + 1]]
      return right ? nodeHash(hash, left, right) : left
    })
    levels.push(level)
  }
  return levels
}

/** The root over the items, in their order. Items may be empty or repeated. */
export function merkleRoot(items: readonly BytesOrText[], options?: HashOptions): Bytes {
  const hash = hashIn(options)
  return levelsOf(items, hash).at(-1)?.[0] ?? digest(hash)
}

/** The root as a typed hash. No proof verifies against it. */
export function typedRoot(items: readonly BytesOrText[], options?: HashOptions): Bytes {
  return merkleRoot(items, options).fill(hashIn(options).id, 0, 1)
}

/** A proof for each item. */
export function merkleProofs(items: readonly BytesOrText[], options?: HashOptions): MerkleProof[] {
  const levels = levelsOf(items, hashIn(options))
  return (levels[0] as Bytes[]).map((leaf, index) => ({
    total: items.length,
    index,
    leafHash: leaf,
    aunts: levels.flatMap((level, height) => level[(index >>> height) ^ 1]?.slice() ?? []),
  }))
}
