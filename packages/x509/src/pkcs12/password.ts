import { invalidArgument } from '@eraf/core/internal'
import { toBytes } from '@eraf/core/utils'
import type { Passphrase } from '@eraf/keys'
import { latin1 } from '@eraf/keys/internal/der'

/** One way in which a program may have encoded a password. */
export interface Password {
  /** For PBKDF2 and scrypt. */
  text: string
  /** For the derivation that PKCS#12 defines, which takes text as terminated UTF-16 and bytes as they are. */
  legacy: string | Uint8Array
}

// Programs disagree on whether "no password" still has the terminator.
const EMPTY: Password[] = [
  { text: '', legacy: '' },
  { text: '', legacy: new Uint8Array(0) },
]

/** Unlike for a key file, a missing password is a wrong argument here: reading tries the empty one first. */
export async function askPassword(passphrase: Passphrase | undefined): Promise<string> {
  const answer = typeof passphrase === 'function' ? await passphrase() : passphrase
  if (typeof answer !== 'string') throw invalidArgument('The passphrase is missing or not text.', 'Pass a string.')
  // Refuses a lone surrogate, which has no encoding.
  toBytes(answer, 'The passphrase').fill(0)
  return answer
}

/** What to try, in order. Nobody is asked for a passphrase before the empty one has failed. */
export async function* passwordsToTry(passphrase: Passphrase | undefined): AsyncGenerator<Password> {
  const isKnown = typeof passphrase === 'string'
  if (!isKnown) yield* EMPTY
  if (passphrase === undefined) return
  const typed = await askPassword(passphrase)
  if (typed !== '') {
    // Keyboards differ in how they spell accents.
    for (const text of new Set([typed, typed.normalize('NFC'), typed.normalize('NFD')])) yield { text, legacy: text }
    // OpenSSL before 1.1 took each byte of UTF-8 for a character.
    const bytewise = latin1(toBytes(typed, 'The passphrase'))
    if (bytewise !== typed) yield { text: typed, legacy: bytewise }
  }
  if (isKnown) yield* EMPTY
}
