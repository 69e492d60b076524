import { type Bytes, ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { cbc } from '@noble/ciphers/aes.js'
import { copyOf, securityCheckFailed } from './checks.js'
import { AES_BLOCK, type DerivedKeys, deriveKeys, mac } from './derive.js'
import { lookUp, type Policy, type PolicyOptions } from './policies.js'
import { NO_SECURITY, type Sizes } from './sizes.js'

/** One side of an open channel. Logging it shows no key. */
export interface Symmetric extends Sizes {
  /** Takes a multiple of 16 bytes. The IV is fixed, so the plaintext must start with a fresh sequence number. */
  encrypt(plaintext: Uint8Array): Bytes
  /** Checks nothing: verify the result before reading its padding. */
  decrypt(ciphertext: Uint8Array): Bytes
  sign(message: Uint8Array): Bytes
  /** Throws unless the peer signed the message. */
  verify(message: Uint8Array, signature: Uint8Array): void
  /** Zeroes the keys. */
  wipe(): void
}

function withoutSecurity(policy: Policy): Symmetric {
  const copy = (bytes: Uint8Array): Bytes => copyOf(bytes)
  return { policy, ...NO_SECURITY, encrypt: copy, decrypt: copy, sign: () => new Uint8Array(0), verify() {}, wipe() {} }
}

function crypt(method: 'encrypt' | 'decrypt', { encryptingKey, iv }: DerivedKeys, input: Uint8Array): Bytes {
  const bytes = copyOf(input)
  if (bytes.length % AES_BLOCK !== 0) {
    if (method === 'decrypt') throw securityCheckFailed()
    throw invalidArgument('The plaintext is not a multiple of 16 bytes.', 'Pad it.')
  }
  const output = cbc(encryptingKey, iv, { disablePadding: true })[method](bytes) as Bytes
  bytes.fill(0)
  return output
}

/** The operations of a channel whose two sides have exchanged these nonces. `policy` is a name or URI. */
export function symmetric(
  policy: string | Policy,
  localNonce: Uint8Array,
  remoteNonce: Uint8Array,
  options?: PolicyOptions,
): Symmetric {
  const { policy: chosen, algorithms } = lookUp(policy, options)
  if (!algorithms) return withoutSecurity(chosen)
  const keys = deriveKeys(chosen, localNonce, remoteNonce, options)
  const signatureLength = algorithms.hash === 'SHA-1' ? 20 : 32
  let isWiped = false

  function keysOf(side: keyof typeof keys): DerivedKeys {
    if (isWiped) throw new ErafError('invalid_key', "The channel's keys have been wiped.", 'Open a new channel.')
    return keys[side]
  }
  const signatureOf = (side: keyof typeof keys, message: Uint8Array): Bytes =>
    mac(algorithms, keysOf(side).signingKey, copyOf(message))

  return {
    policy: chosen,
    blockSize: AES_BLOCK,
    plaintextBlockSize: AES_BLOCK,
    signatureLength,
    remoteSignatureLength: signatureLength,
    nonceLength: 0,
    encryptionUri: `http://www.w3.org/2001/04/xmlenc#aes${8 * algorithms.aesKeyLength}-cbc`,
    signatureUri: `http://www.w3.org/2000/09/xmldsig#hmac-${algorithms.hash === 'SHA-1' ? 'sha1' : 'sha256'}`,
    encrypt: (plaintext) => crypt('encrypt', keysOf('local'), plaintext),
    decrypt: (ciphertext) => crypt('decrypt', keysOf('remote'), ciphertext),
    sign: (message) => signatureOf('local', message),
    verify(message, signature) {
      if (!equalBytes(signatureOf('remote', message), copyOf(signature, 'The signature'))) throw securityCheckFailed()
    },
    wipe() {
      isWiped = true
      for (const key of [...Object.values(keys.local), ...Object.values(keys.remote)]) key.fill(0)
    },
  }
}
