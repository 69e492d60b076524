export { type HashOptions, typedHash } from './hash.js'
export { proofFromJson, proofToJson } from './json.js'
export { type MerkleProof, type VerifyOptions, verifyProof } from './proof.js'
export { merkleProofs, merkleRoot, typedRoot } from './tree.js'
