// Recoverable secp256k1 signatures in Ethereum's order, r ‖ s ‖ v. The library puts v first.
import { type Bytes, type Container, ErafError } from '@eraf/core'
import { concat, toBytes, utf8 } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, parsePublicKey } from '@eraf/keys'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { bytesOf, parseHex } from '../arguments.js'
import { withSecret } from '../keys.js'

const readHash = (hash: Uint8Array | string): Uint8Array =>
  bytesOf(hash, 'The hash', 32, 'Hash the message first, as its chain does.')

/** What `eth_sign` signs for a 32-byte hash (EIP-191). The prefix keeps it from being a transaction's hash. */
export function prefixedHash(hash: Uint8Array | string): Bytes {
  return keccak_256(concat([utf8('\x19Ethereum Signed Message:\n32'), readHash(hash)])) as Bytes
}

/** Signs `prefixedHash(hash)`, as Chainlink's key store does. `v` is 0 or 1, to which wallets add 27. */
export async function signPrefixedHash(hash: Uint8Array | string, key: PrivateKey | Container): Promise<Bytes> {
  return signRecoverable(prefixedHash(hash), key)
}

/** Signs a 32-byte hash (bytes or hex): 65 bytes, deterministic, with a low `s` and `v` 0 or 1. */
export async function signRecoverable(hash: Uint8Array | string, key: PrivateKey | Container): Promise<Bytes> {
  const digest = readHash(hash)
  return withSecret(key, ['secp256k1'], (secret) => {
    const signature = secp256k1.sign(digest, secret, { prehash: false, format: 'recovered' })
    return concat([signature.subarray(1), signature.subarray(0, 1)])
  })
}

/**
 * The key that signed a hash. As with `ecrecover`, either `s` is taken and nearly any signature yields some key, so
 * compare it with the one that you expect. `v` is 0, 1, 27 or 28.
 */
export async function recoverPublicKey(hash: Uint8Array | string, signature: Uint8Array | string): Promise<PublicKey> {
  const digest = readHash(hash)
  const bytes = typeof signature === 'string' ? parseHex(signature) : toBytes(signature, 'The signature')
  const v = bytes?.length === 65 ? (bytes[64] as number) : -1
  if (!bytes || ![0, 1, 27, 28].includes(v)) {
    const hint = 'Give r, s and then v, which is 0, 1, 27 or 28.'
    throw new ErafError('bad_signature', 'This is not a recoverable signature of 65 bytes.', hint)
  }
  const recoverable = concat([Uint8Array.of(v % 27), bytes.subarray(0, 64)])
  let point: Uint8Array
  try {
    point = secp256k1.recoverPublicKey(recoverable, digest, { prehash: false })
  } catch {
    throw new ErafError('bad_signature', 'No key can have made this signature.', 'Check that all of it was copied.')
  }
  return parsePublicKey(point, { type: 'secp256k1' })
}
