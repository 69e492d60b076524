import { type Container, ErafError } from '@eraf/core'
import { hmac, randomBytes } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { withSecret } from '@eraf/keys/internal/keystore'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { BASE, challenge, Fn, hashToCurve, word } from './curve.js'
import { encodeIfValid } from './proof.js'
import { pointOf } from './public-key.js'
import { type ProveOptions, readRequest } from './request.js'
import { resultOf, type VrfResult } from './result.js'
import type { Seed } from './seed.js'

/** One nonce on two seeds gives the key away, so it depends on key and seed too, in case the generator repeats. */
function drawNonce(secret: Uint8Array, seed: bigint): bigint {
  const bytes = hmac(secret, [word(seed), randomBytes(32)])
  const nonce = bytesToNumberBE(bytes)
  bytes.fill(0)
  return nonce
}

/** The random output for a seed under a secp256k1 key, and its proof. */
export async function prove(key: PrivateKey | Container, seed: Seed, options?: ProveOptions): Promise<VrfResult> {
  const { given, final, blockNumber } = readRequest(seed, options)
  return withSecret(key, ['secp256k1'], (secret, publicHalf) => {
    const scalar = bytesToNumberBE(secret)
    const publicKey = pointOf(publicHalf)
    const hash = hashToCurve(publicKey, final)
    const gamma = hash.multiply(scalar)
    // About one nonce in 2^127 is out of range or gives a proof that the contract cannot take.
    for (let attempt = 0; attempt < 4; attempt++) {
      const nonce = drawNonce(secret, final)
      if (!Fn.isValidNot0(nonce)) continue
      const c = challenge(hash, publicKey, gamma, BASE.multiply(nonce), hash.multiply(nonce))
      const proof = { publicKey, gamma, c, s: Fn.create(nonce - c * scalar), seed: given }
      const encoded = encodeIfValid(proof, hash)
      if (encoded) return resultOf(proof, given, encoded, blockNumber)
    }
    throw new ErafError('invalid_key', 'The two halves of the key do not belong together.', 'Import the key again.')
  })
}
