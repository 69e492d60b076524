// Each derivation has its own limit in @eraf/keys, but a file can ask for any number of them.
import { ErafError } from '@eraf/core'
import { children, count, type Der, readOid } from '@eraf/keys/internal/der'
import { PBES2, PBKDF2, SCRYPT } from './ids.js'

/** For one file and one passphrase, in iterations of PBKDF2. */
const MAX_COST = 10_000_000
const MAX_PKCS12_ITERATIONS = 1_000_000

/** The derivation that PKCS#12 defines runs in JavaScript, and PBKDF2 natively. */
export function pkcs12KdfCost(iterations: number): number {
  return iterations > MAX_PKCS12_ITERATIONS ? Infinity : 3 * iterations
}

/** The cost of decrypting under an AlgorithmIdentifier. One that we do not know is refused later, at no cost. */
export function decryptionCost(algorithm: Der | undefined): number {
  const [id, parameters] = children(algorithm)
  if (readOid(id) !== PBES2) return pkcs12KdfCost(count(children(parameters)[1]))
  const [kdf, kdfParameters] = children(children(parameters)[0])
  const [, first, r, p] = children(kdfParameters)
  if (readOid(kdf) === SCRYPT) return Math.max(count(first), 64) * count(r) * count(p)
  return readOid(kdf) === PBKDF2 ? count(first) : 0
}

export function checkCost(cost: number): void {
  if (cost <= MAX_COST) return
  throw new ErafError(
    'cost_too_high',
    'The PKCS#12 file asks for more key derivation than is allowed.',
    'Export it again with 1,000,000 iterations or fewer, and only the entry that you need.',
  )
}
