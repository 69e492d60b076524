// How a refusal reaches the user: the library's reason, as the command gives it, and a next step that fits a page.
import { ErafError } from '@eraf/core'

export interface Failure {
  code: string
  reason: string
  hint: string
  /** The name of the file that it is about. */
  file?: string
  /** The name of the form control that can put it right. */
  control?: string
}

/** A failure that is already worded for the page. */
export class Refusal extends Error {
  readonly failure: Failure

  constructor(failure: Failure) {
    super(failure.reason)
    this.failure = failure
  }
}

const SEND_AGAIN =
  'Ask the sender for it again. If it came as text, copy all of it, from the BEGIN line to the END line.'
const RIGHT_FILE = 'Check that it is the right file.'

/** The library's hints speak of functions and flags, so none of them is shown. */
const HINTS: Record<string, string> = {
  not_eraf: 'Choose the .eraf file that you were sent, or paste the text that starts with BEGIN ERAF.',
  truncated: SEND_AGAIN,
  malformed: SEND_AGAIN,
  unsupported: 'Ask for it in a more common form, or try a newer copy of this page.',
  unknown_suite: 'Ask the sender to seal it with one of the standard ciphers.',
  no_matching_key: 'Check for typing mistakes, compare with “Who can open it”, and ask the sender if it has a context.',
  authentication_failed: 'Do not trust this copy. Ask the sender for it again.',
  cost_too_high: 'Ask the sender for a file with a lower cost.',
  passphrase_required: 'Type the passphrase of that file, and try again.',
  wrong_passphrase: 'Type the passphrase of that file again; it may differ from the container’s.',
  unlabelled_key: 'Ask the receiver for their public key as PEM, or as an age or SSH line.',
  public_passphrase: 'Save it as a file and choose “Whoever holds a key”, or use a secret passphrase.',
  key_mismatch: 'Use a key and a certificate that belong together.',
}

export function describeFailure(error: unknown): Failure {
  if (error instanceof Refusal) return error.failure
  if (error instanceof ErafError)
    return { code: error.code, reason: error.reason, hint: HINTS[error.code] ?? RIGHT_FILE }
  // Another exception's message might quote a secret.
  return {
    code: 'unexpected',
    reason: 'The page could not finish this step.',
    hint: 'Close other tabs to free memory, or try an up-to-date browser.',
  }
}

/** Runs `work`, and adds to a refusal what only the caller knows. */
export async function about<T>(known: Partial<Failure>, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw new Refusal({ ...describeFailure(error), ...known })
  }
}

/** The result, or `undefined` if the library refuses: for asking what kind of thing some bytes are. */
export async function unlessRefused<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof ErafError) return undefined
    throw error
  }
}
