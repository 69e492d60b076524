import { type Container, ErafError } from '@eraf/core'
import { checkOptions, hmac, randomBytes } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { withSecret } from '@eraf/wallet/internal'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { BASE, challenge, Fn, hashToCurve, word } from './curve.js'
import { encodeIfValid } from './proof.js'
import { pointOf } from './public-key.js'
import { type ProveOptions, readRequest, type Seed } from './request.js'
import { resultOf, type VrfResult } from './result.js'

/** One nonce on two seeds gives the key away, so it depends on key and seed too, in case the generator repeats. */
function drawNonce(secret: Uint8Array, seed: bigint): bigint {
  const bytes = hmac(secret, [word(seed), randomBytes(32)])
  const nonce = bytesToNumberBE(bytes)
  bytes.fill(0)
  return nonce
}

/** The random output for a seed under a secp256k1 key, and its proof. */
export async function prove(key: PrivateKey | Container, seed: Seed, options?: ProveOptions): Promise<VrfResult> {
  checkOptions(options, ['blockHash', 'blockNumber'])
  const request = readRequest(seed, options)
  return withSecret(key, ['secp256k1'], (secret, publicHalf) => {
    const scalar = bytesToNumberBE(secret)
    const publicKey = pointOf(publicHalf)
    const hash = hashToCurve(publicKey, request.final)
    const gamma = hash.multiply(scalar)
    // About one nonce in 2^127 is out of range or gives a proof that the contract cannot take.
    for (let attempt = 0; attempt < 4; attempt++) {
      const nonce = drawNonce(secret, request.final)
      if (!Fn.isValidNot0(nonce)) continue
      const c = challenge(hash, publicKey, gamma, BASE.multiply(nonce), hash.multiply(nonce))
      const proof = { publicKey, gamma, c, s: Fn.create(nonce - c * scalar), seed: request.given }
      const encoded = encodeIfValid(proof, hash)
      if (encoded) return resultOf(proof, encoded, request)
    }
    throw new ErafError('invalid_key', 'The two halves of the key do not belong together.', 'Import the key again.')
  })
}
