// The bare private operation, for runtimes that have none. BigInt is not constant-time, and cannot be zeroed.
import { randomBytes } from '@eraf/core/utils'
import { invert, mod, pow } from '@noble/curves/abstract/modular.js'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import type { PrivateKey } from '../model/private-key.js'
import { jwkNumber } from './numbers.js'

/** RSADP of RFC 8017, section 5.1.2, with the padding left on. The ciphertext must be below the modulus. */
export function rawDecrypt(ciphertext: Uint8Array, key: PrivateKey): Uint8Array {
  const jwk = key.toJwk()
  const [n, p, q] = [jwkNumber(jwk.n), jwkNumber(jwk.p), jwkNumber(jwk.q)]
  // Blinding: the private exponents only ever meet a random number, not one that the sender chose.
  const blind = bytesToNumberBE(randomBytes(ciphertext.length + 16)) % n
  const c = (bytesToNumberBE(ciphertext) * pow(blind, jwkNumber(jwk.e), n)) % n
  const [modP, modQ] = [pow(c % p, jwkNumber(jwk.dp), p), pow(c % q, jwkNumber(jwk.dq), q)]
  const blinded = modQ + q * mod((modP - modQ) * jwkNumber(jwk.qi), p)
  return numberToBytesBE((blinded * invert(blind, n)) % n, ciphertext.length)
}
