import { ErafError, type MaybePromise } from '@eraf/core'
import { invalidArgument } from '../errors.js'

/** A passphrase, or a function that is called only if one is needed. */
export type Passphrase = string | (() => MaybePromise<string>)

/** Told how far a slow key derivation is, from 0 to 1. */
export type OnProgress = (fraction: number) => void

/** The passphrase as text. An error from the caller's function passes through unchanged. */
export async function askPassphrase(passphrase: Passphrase | undefined): Promise<string> {
  const answer = typeof passphrase === 'function' ? await passphrase() : passphrase
  if (answer === undefined) throw new ErafError('passphrase_required', 'The key is encrypted.', 'Give its passphrase.')
  if (typeof answer !== 'string') throw invalidArgument('The passphrase is not text.', 'Pass a string.')
  return answer
}
