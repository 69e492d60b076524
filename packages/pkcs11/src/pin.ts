// Logging in. A token locks after a few wrong PINs, so no PIN that it has refused is ever sent to it again.
import { open } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { ErafError } from '@eraf/core'
import { parseSecretText } from '@eraf/core/utils'
import { failureOf, returnValue } from './failures.js'
import type { Pin } from './options.js'
import type { Session } from './token.js'

export const PIN_HINT = 'Put the PIN in a file, and add &pin-source=FILE to the URI. In code, pass { pin }.'
const MAX_FILE_LENGTH = 1024

interface Known {
  refused: Set<string>
  accepted?: string
  /** Settles when the login before has, so that two keys of one token ask once. */
  queue: Promise<unknown>
}

const tokens = new Map<string, Known>()

function knownOf({ tokenId }: Session): Known {
  const known = tokens.get(tokenId) ?? { refused: new Set(), queue: Promise.resolve() }
  tokens.set(tokenId, known)
  return known
}

export function pinRequired(token: string): ErafError {
  return new ErafError('pin_required', `The token ${token} needs its PIN, and none was given.`, PIN_HINT)
}

/** The PIN in the file that pin-source names, as a path or a file: URI. */
export async function readPinSource(source: string): Promise<string> {
  const bytes = Buffer.alloc(MAX_FILE_LENGTH + 1)
  try {
    const file = await open(/^file:\/\//i.test(source) ? fileURLToPath(source) : source.replace(/^file:/i, ''))
    const { bytesRead } = await file.read(bytes).finally(() => file.close())
    if (bytesRead > MAX_FILE_LENGTH) throw new RangeError()
    return parseSecretText(bytes.subarray(0, bytesRead))
  } catch (error) {
    // Not the path, which may be the PIN itself.
    const { code } = error as NodeJS.ErrnoException
    const fault = code && !(error instanceof ErafError) ? `cannot be read (${code})` : 'does not hold a PIN'
    throw new ErafError('pin_required', `The file that pin-source names ${fault}.`, 'Name a file with the PIN alone.')
  } finally {
    bytes.fill(0)
  }
}

export async function logIn(session: Session, pin: Pin | undefined): Promise<void> {
  if (!session.hasFlag('CKF_LOGIN_REQUIRED') && typeof pin !== 'string') return
  const known = knownOf(session)
  const turn = known.queue.then(async () => {
    if (pin === undefined) throw pinRequired(session.label)
    if (!isLoggedIn(session)) {
      if (session.hasFlag('CKF_USER_PIN_LOCKED')) throw failureOf('CKR_PIN_LOCKED')
      present(session, 'CKU_USER', await ask(session, pin))
    } else if (typeof pin === 'string' && pin !== (known.accepted ?? pin)) {
      // A login holds for the whole process, and the token would not look at this PIN.
      throw wrongPin(session)
    }
  })
  known.queue = turn.catch(() => {})
  return turn
}

/**
 * For a key with CKA_ALWAYS_AUTHENTICATE: a function that gives the PIN again. The standard wants that straight after
 * an operation has begun, when nobody can be asked any more.
 */
export async function confirmer(session: Session, pin: Pin | undefined): Promise<() => void> {
  // Other code in this process may have logged in, with a PIN that we have not seen.
  const text = knownOf(session).accepted ?? (await ask(session, pin))
  return () => present(session, 'CKU_CONTEXT_SPECIFIC', text)
}

async function ask(session: Session, pin: Pin | undefined): Promise<string> {
  const text = typeof pin === 'function' ? await pin(session.label) : pin
  if (typeof text !== 'string' || text === '') throw pinRequired(session.label)
  return text
}

function isLoggedIn({ module: { api, constant }, handle }: Session): boolean {
  const { state } = api.C_GetSessionInfo(handle)
  return state === constant('CKS_RO_USER_FUNCTIONS') || state === constant('CKS_RW_USER_FUNCTIONS')
}

function present(session: Session, user: 'CKU_USER' | 'CKU_CONTEXT_SPECIFIC', pin: string): void {
  const known = knownOf(session)
  if (known.refused.has(pin)) throw wrongPin(session)
  try {
    session.module.api.C_Login(session.handle, session.module.constant(user), pin)
    known.accepted = pin
  } catch (error) {
    const name = returnValue(error)
    // Someone else logged in while the PIN was being typed; or the token needs no PIN for this operation.
    if (name === 'CKR_USER_ALREADY_LOGGED_IN' || name === 'CKR_OPERATION_NOT_INITIALIZED') return
    if (!/^CKR_PIN_(INCORRECT|INVALID|LEN_RANGE)$/.test(name)) throw error
    known.refused.add(pin)
    throw wrongPin(session)
  }
}

function wrongPin(session: Session): ErafError {
  const hint = session.hasFlag('CKF_USER_PIN_FINAL_TRY')
    ? 'Check it with care: one more wrong PIN locks the token.'
    : 'Check it before you run this again: a few wrong PINs lock a token.'
  return new ErafError('wrong_pin', `The PIN of the token ${session.label} is wrong.`, hint)
}
