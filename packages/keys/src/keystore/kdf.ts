// The two derivations that wallet files use, behind one set of limits.
import { ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { zeroing } from '../buffers.js'
import { MAX_PBKDF2_ITERATIONS, pbkdf2, scrypt } from '../encrypted/kdf.js'
import type { OnProgress } from '../encrypted/passphrase.js'
import { invalidArgument } from '../errors.js'

/** A derivation and its cost. PBKDF2 is with HMAC-SHA256. */
export type Kdf = { name: 'scrypt'; n: number; r: number; p: number } | { name: 'pbkdf2'; iterations: number }

/** One derivation. */
export interface KdfInput {
  kdf: Kdf
  /** Its UTF-8 is used as it is. */
  passphrase: string
  salt: Uint8Array
  length: 32 | 64
  /** Called with a fraction from 0 to 1. PBKDF2 reports only the start and the end. */
  onProgress?: OnProgress
}

/** Four times what geth's standard cost takes. */
const MAX_SCRYPT_MEMORY = 2 ** 30
/** Eight times geth's standard cost. */
const MAX_SCRYPT_WORK = 2 ** 24
/** With a small n the time goes into hashing r × p blocks, which the limit on work would not bound. */
const MAX_SCRYPT_BLOCKS = 1024

const isCount = (value: number): boolean => Number.isInteger(value) && value > 0

export function isValidKdf(kdf: Kdf): boolean {
  if (kdf?.name === 'pbkdf2') return isCount(kdf.iterations)
  return kdf?.name === 'scrypt' && [kdf.n, kdf.r, kdf.p].every(isCount) && /^10+$/.test(kdf.n.toString(2))
}

function excessOf(kdf: Kdf): string | undefined {
  if (kdf.name === 'pbkdf2') return kdf.iterations > MAX_PBKDF2_ITERATIONS ? '10,000,000 PBKDF2 iterations' : undefined
  if (128 * kdf.n * kdf.r > MAX_SCRYPT_MEMORY) return '1 GiB of memory for scrypt'
  if (kdf.n * kdf.r * kdf.p > MAX_SCRYPT_WORK) return "16,777,216 for scrypt's n × r × p"
  return kdf.r * kdf.p > MAX_SCRYPT_BLOCKS ? "1,024 for scrypt's r × p" : undefined
}

/** Throws `cost_too_high` past a limit. Call it before asking for a passphrase that would be of no use. */
export function checkKdf(kdf: Kdf): void {
  if (!isValidKdf(kdf)) {
    const hint = "Use { name: 'scrypt', n, r, p } with n a power of two, or { name: 'pbkdf2', iterations }."
    throw invalidArgument('The key derivation is not valid.', hint)
  }
  const excess = excessOf(kdf)
  if (excess) {
    const hint = 'Have the key written with a lower cost.'
    throw new ErafError('cost_too_high', `The key derivation is over the limit of ${excess}.`, hint)
  }
}

/** Stretches a passphrase, within the limits of `checkKdf`. The caller zeroes the result. */
export async function deriveKey({ kdf, passphrase, salt, length, onProgress }: KdfInput): Promise<Uint8Array> {
  checkKdf(kdf)
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw invalidArgument('onProgress is not a function.', 'Pass a function, or leave it out.')
  }
  const report = onProgress && inWholePercents(onProgress)
  report?.(0)
  const ownSalt = new Uint8Array(toBytes(salt, 'The salt'))
  if (typeof passphrase !== 'string') throw invalidArgument('The passphrase is not text.', 'Pass a string.')
  return zeroing(toBytes(passphrase, 'The passphrase'), async (password) => {
    if (kdf.name === 'scrypt') return scrypt(password, ownSalt, { N: kdf.n, r: kdf.r, p: kdf.p }, length, report)
    const key = await pbkdf2('SHA-256', password, ownSalt, kdf.iterations, length)
    report?.(1)
    return key
  })
}

/** The library reports ten thousand times, which is more than a terminal should redraw. */
function inWholePercents(onProgress: OnProgress): OnProgress {
  let last = -1
  return (fraction) => {
    const percent = Math.floor(fraction * 100)
    if (percent > last) onProgress(percent / 100)
    last = percent
  }
}
