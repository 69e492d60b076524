// From a passphrase to a key, by the two derivations that wallet files use.
import { ErafError } from '@eraf/core'
import { checkTypes, invalidArgument, readOptions, zeroing } from '@eraf/core/internal'
import { toBytes } from '@eraf/core/utils'
import type { OnProgress, Passphrase } from '@eraf/keys'
import { askPassphrase, pbkdf2, scrypt } from '@eraf/keys/internal/kdf'

/** What opens or locks a key file. */
export interface PassphraseOptions {
  /** A function is called at most once, and only when everything else has been checked. */
  passphrase?: Passphrase
  /** Called with a fraction from 0 to 1 during the key derivation. PBKDF2 reports only the start and the end. */
  onProgress?: OnProgress
}

/** A derivation and its cost. PBKDF2 is with HMAC-SHA256. */
export type Kdf = { name: 'scrypt'; n: number; r: number; p: number } | { name: 'pbkdf2'; iterations: number }

/** A checked copy of the options of a call that takes a passphrase, and `others`. */
export function passphraseOptions<T extends PassphraseOptions>(options: T | undefined, ...others: string[]): T {
  const copy = readOptions(options, ['passphrase', 'onProgress', ...others])
  checkTypes('function', { onProgress: copy.onProgress })
  return copy
}

/** The passphrase as text. A file may be opened with an empty one, but is never locked with it. */
export async function passphraseTo(purpose: 'open' | 'lock', { passphrase }: PassphraseOptions): Promise<string> {
  const text = await askPassphrase(purpose === 'lock' ? (passphrase ?? '') : passphrase)
  if (text !== '' || purpose === 'open') return text
  throw new ErafError('passphrase_required', 'This format encrypts the key.', 'Give a passphrase that is not empty.')
}

export const isPowerOfTwo = (n: number): boolean => /^10+$/.test(n.toString(2))

/** Throws `cost_too_high` past a limit. Call it before asking for a passphrase that would be of no use. */
export function checkKdf(kdf: Kdf): void {
  const counts = kdf.name === 'scrypt' ? [kdf.n, kdf.r, kdf.p] : [kdf.iterations]
  const areCounts = counts.every((count) => Number.isInteger(count) && count > 0)
  if (!areCounts || !(kdf.name === 'scrypt' ? isPowerOfTwo(kdf.n) : kdf.name === 'pbkdf2')) {
    const hint = "Use { name: 'scrypt', n, r, p } with n a power of two, or { name: 'pbkdf2', iterations }."
    throw invalidArgument('The key derivation is not valid.', hint)
  }
  const excess = excessOf(kdf)
  if (!excess) return
  throw new ErafError('cost_too_high', `The key derivation is over the limit of ${excess}.`, 'Use a lower cost.')
}

/** scrypt may take four times the memory and eight times the work of geth's standard cost. */
function excessOf(kdf: Kdf): string | undefined {
  if (kdf.name === 'pbkdf2') return kdf.iterations > 10_000_000 ? '10,000,000 PBKDF2 iterations' : undefined
  if (128 * kdf.n * kdf.r > 2 ** 30) return '1 GiB of memory for scrypt'
  if (kdf.n * kdf.r * kdf.p > 2 ** 24) return "16,777,216 for scrypt's n × r × p"
  // With a small n the time goes into hashing r × p blocks, which the limit above would not bound.
  return kdf.r * kdf.p > 1024 ? "1,024 for scrypt's r × p" : undefined
}

/** Derives a key from the passphrase's UTF-8, at a cost that has been checked. The caller zeroes the result. */
export async function deriveKey(
  passphrase: string,
  { kdf, salt, length = 32 }: { kdf: Kdf; salt: Uint8Array; length?: number },
  { onProgress }: PassphraseOptions,
): Promise<Uint8Array> {
  let lastPercent = -1
  // scrypt reports ten thousand times, which is more than a terminal should redraw.
  const report = (fraction: number): void => {
    const percent = Math.floor(fraction * 100)
    if (percent > lastPercent) onProgress?.(percent / 100)
    lastPercent = percent
  }
  report(0)
  const key = await zeroing(toBytes(passphrase, 'The passphrase'), (password) =>
    kdf.name === 'scrypt'
      ? scrypt(password, salt, { N: kdf.n, r: kdf.r, p: kdf.p }, length, report)
      : pbkdf2('SHA-256', password, salt, kdf.iterations, length),
  )
  report(1)
  return key
}
