// Loaded only for a signature that names one of these.
import { keccak_256, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js'

export const SHA3 = { 'SHA3-256': sha3_256, 'SHA3-384': sha3_384, 'SHA3-512': sha3_512, 'Keccak-256': keccak_256 }
