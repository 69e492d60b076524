// Merkle proofs in Go's JSON. Whatever the proof, only an item of the tree verifies, and only at its own place.
import assert from 'node:assert/strict'
import { merkleProofs, merkleRoot, proofFromJson, proofToJson, verifyProof } from '@eraf/merkle'
import { attempt } from '../oracle.js'

const ITEMS = ['a', 'b', 'c', 'd', 'e', '']
const root = merkleRoot(ITEMS)

export const maxLength = 1024
export const words = ['"total":', '"index":', '"aunts":', '"hash_type":', 'null', '[]', '{}', '1e15', '-1', '.5']

export const seeds = () => merkleProofs(ITEMS).map((proof) => proofToJson(proof))

export function check(input) {
  const proof = attempt(() => proofFromJson(input))
  if (!proof) return
  const json = proofToJson(proof)
  assert(proofToJson(proofFromJson(json)) === json, 'A proof changes when it is written and read.')
  for (const item of [...ITEMS, 'other']) {
    const holds = attempt(() => verifyProof(root, item, proof, { total: ITEMS.length }) ?? true)
    assert(!holds || ITEMS[proof.index] === item, 'A proof holds for an item that is not at its place.')
  }
}
