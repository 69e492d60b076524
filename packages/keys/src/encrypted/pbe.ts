// Password-based encryption as PKCS#8 and PKCS#12 use it.
import type { Bytes } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { checkOptions, randomBytes } from '@eraf/core/utils'
import { copyBytes, zeroing } from '../buffers.js'
import { element, integer, octets, oid, sequence, TAG } from '../der/index.js'
import { invalidArgument } from '../errors.js'
import { encryptPadded } from './cbc.js'
import { MAX_PBKDF2_ITERATIONS } from './kdf.js'
import type { OnProgress, Passphrase } from './passphrase.js'
import { decryptUnder, OID, readScheme, withKeys } from './schemes.js'

export { pkcs12Kdf } from './kdf.js'

/** Options of password-based encryption. */
export interface EncryptOptions {
  /** Of PBKDF2, from 1,000 to 10,000,000. The default is 600,000. */
  iterations?: number
  onProgress?: OnProgress
}

const DEFAULT_ITERATIONS = 600_000
const MIN_ITERATIONS = 1000

/**
 * Decrypts under an AlgorithmIdentifier in DER. The cost is checked before the passphrase is asked for. A passphrase
 * in bytes goes into the key derivation as it is. These schemes have no tag: a wrong passphrase is `wrong_passphrase`
 * but about once in 256 times gives noise, so treat a result that does not parse as that too.
 */
export async function pbeDecrypt(
  algorithm: Uint8Array,
  ciphertext: Uint8Array,
  passphrase: Passphrase | Uint8Array | undefined,
  options?: { onProgress?: OnProgress },
): Promise<Bytes> {
  checkOptions(options, ['onProgress'])
  const scheme = readScheme(copyBytes(algorithm, 'The algorithm'))
  return decryptUnder(scheme, copyBytes(ciphertext, 'The ciphertext'), passphrase, options?.onProgress)
}

/** Encrypts with PBES2: PBKDF2-SHA256 and AES-256-CBC. `algorithm` is the AlgorithmIdentifier in DER. */
export async function pbeEncrypt(
  plaintext: Uint8Array,
  passphrase: Passphrase,
  options?: EncryptOptions,
): Promise<{ algorithm: Bytes; ciphertext: Bytes }> {
  checkOptions(options, ['iterations', 'onProgress'])
  const { iterations = DEFAULT_ITERATIONS, onProgress } = options ?? {}
  if (!inRange(iterations, MIN_ITERATIONS, MAX_PBKDF2_ITERATIONS)) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 10,000,000.')
  }
  const hmac = sequence(oid(OID.HMAC_SHA256), element(TAG.NULL))
  const derivation = sequence(oid(OID.PBKDF2), sequence(octets(randomBytes(16)), integer(iterations), hmac))
  const encryption = sequence(oid(OID.AES_256_CBC), octets(randomBytes(16)))
  const algorithm = sequence(oid(OID.PBES2), sequence(derivation, encryption))
  return { algorithm, ciphertext: await encryptUnder(algorithm, plaintext, passphrase, onProgress) }
}

/** Encrypts with 3DES under PKCS#12's derivation with SHA-1, for programs that know nothing newer. */
export async function pbeEncryptLegacy(
  plaintext: Uint8Array,
  passphrase: Passphrase,
  options: EncryptOptions & { iterations: number },
): Promise<{ algorithm: Bytes; ciphertext: Bytes }> {
  checkOptions(options, ['iterations', 'onProgress'])
  const { iterations, onProgress } = options
  if (!inRange(iterations, MIN_ITERATIONS, Infinity)) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 1,000,000.')
  }
  const algorithm = sequence(oid(OID.PKCS12_3DES), sequence(octets(randomBytes(20)), integer(iterations)))
  return { algorithm, ciphertext: await encryptUnder(algorithm, plaintext, passphrase, onProgress) }
}

function encryptUnder(
  algorithm: Uint8Array,
  plaintext: Uint8Array,
  passphrase: Passphrase,
  onProgress: OnProgress | undefined,
): Promise<Bytes> {
  if (passphrase === undefined || ArrayBuffer.isView(passphrase)) {
    throw invalidArgument('There is no passphrase to encrypt with.', 'Pass a string.')
  }
  const scheme = readScheme(algorithm)
  return zeroing(copyBytes(plaintext, 'The plaintext'), (data) =>
    withKeys(scheme, passphrase, onProgress, (key, iv) => encryptPadded(scheme.cipher, key, iv, data)),
  )
}
