// go-ethereum's ECIES with no shared information: the ephemeral point ‖ IV ‖ AES-128-CTR ‖ HMAC-SHA-256.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, ifRefused, MAX_INPUT_LENGTH } from '@eraf/core/internal'
import { concat, equalBytes, hmac, randomBytes, sha256 } from '@eraf/core/utils'
import { generateKey, type KeyInput, type PrivateKey, type PublicKey, withPrivateKey } from '@eraf/keys'
import { ctr } from '@noble/ciphers/aes.js'
import { bytesOf } from '../arguments.js'
import { secp256k1Public } from '../keys.js'

const [POINT, IV, TAG] = [65, 16, 32]
const OVERHEAD = POINT + IV + TAG

interface Keys {
  crypt(iv: Uint8Array, data: Uint8Array): Bytes
  tagOf(ivAndBody: Uint8Array): Uint8Array
}

/** Derives the keys for one call of `use`, by one round of NIST's concatenation KDF. */
async function withKeys(own: PrivateKey, peer: PublicKey, use: (keys: Keys) => Bytes): Promise<Bytes> {
  const shared = await own.agree(peer)
  const derived = sha256([Uint8Array.of(0, 0, 0, 1), shared])
  const macKey = sha256([derived.subarray(16)])
  try {
    return use({
      crypt: (iv, data) => ctr(derived.subarray(0, 16), iv).encrypt(data) as Bytes,
      tagOf: (ivAndBody) => hmac(macKey, [ivAndBody]),
    })
  } finally {
    for (const secret of [shared, derived, macKey]) secret.fill(0)
  }
}

/** Encrypts bytes or text to a secp256k1 key. The result does not say who sent it. */
export async function eciesEncrypt(plaintext: BytesOrText, key: KeyInput): Promise<Bytes> {
  const message = boundedCopy(plaintext, 'The plaintext')
  let ephemeral: PrivateKey | undefined
  try {
    const recipient = await secp256k1Public(key)
    ephemeral = (await generateKey('secp256k1')).privateKey
    const point = ephemeral.publicKey.toRaw()
    return await withKeys(ephemeral, recipient, ({ crypt, tagOf }) => {
      const iv = randomBytes(IV)
      const ivAndBody = concat([iv, crypt(iv, message)])
      return concat([point, ivAndBody, tagOf(ivAndBody)])
    })
  } finally {
    message.fill(0)
    ephemeral?.wipe()
  }
}

/** The plaintext of a ciphertext, in bytes or hex. Throws `authentication_failed` for another key or a changed one. */
export async function eciesDecrypt(ciphertext: Uint8Array | string, key: KeyInput): Promise<Bytes> {
  const bytes = boundedCopy(bytesOf(ciphertext, 'The ciphertext'), 'The ciphertext', MAX_INPUT_LENGTH + OVERHEAD)
  if (bytes.length < OVERHEAD) throw new ErafError('truncated', 'The ciphertext is cut short.', 'Copy all of it again.')
  const ivAndBody = bytes.subarray(POINT, -TAG)
  const open = async (own: PrivateKey): Promise<Bytes> => {
    const ephemeral = bytes[0] === 4 && (await secp256k1Public(bytes.subarray(0, POINT)).catch(ifRefused(undefined)))
    if (!ephemeral) {
      const hint = "Check that it is Ethereum's ECIES, and that all of it was copied."
      throw new ErafError('malformed', 'The ciphertext does not start with a point on the curve.', hint)
    }
    return withKeys(own, ephemeral, ({ crypt, tagOf }) => {
      const isAuthentic = equalBytes(tagOf(ivAndBody), bytes.subarray(-TAG))
      if (isAuthentic) return crypt(ivAndBody.subarray(0, IV), ivAndBody.subarray(IV))
      throw new ErafError('authentication_failed', 'The key is wrong, or the ciphertext was changed.', 'Check the key.')
    })
  }
  return withPrivateKey(key, open, { type: 'secp256k1' })
}
