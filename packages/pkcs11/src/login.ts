// A token locks after a few wrong PINs, so a PIN that it has refused is never sent to it again.
import { open } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import { ErafError, type MaybePromise } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { parseSecretText } from '@eraf/core/utils'
import { constant, returnValue } from './binding.js'
import { errorFor } from './errors.js'
import type { Session } from './session.js'

export type Pin = string | ((token: string) => MaybePromise<string>) | undefined

export const PIN_HINT = 'Put the PIN in a file, and add &pin-source=FILE to the URI. In code, pass { pin }.'
const MAX_FILE_LENGTH = 1024

/** By token. Logins wait in `queue`, so that two keys of one token ask for the PIN once. */
const logins = new Map<string, { refused: Set<string>; accepted?: string; queue: Promise<unknown> }>()

function loginsTo({ tokenId }: Session) {
  const state = logins.get(tokenId) ?? { refused: new Set<string>(), queue: Promise.resolve() }
  logins.set(tokenId, state)
  return state
}

export function pinRequired(token: string): ErafError {
  return new ErafError('pin_required', `The token ${token} needs its PIN, and none was given.`, PIN_HINT)
}

function wrongPin(session: Session): ErafError {
  const hint = session.hasFlag('CKF_USER_PIN_FINAL_TRY')
    ? 'Check it with care: one more wrong PIN locks the token.'
    : 'Check it before you run this again: a few wrong PINs lock a token.'
  return new ErafError('wrong_pin', `The PIN of the token ${session.label} is wrong.`, hint)
}

/** The PIN in the file that `source` names, as a path or a file: URI. No message quotes it: it may be the PIN itself. */
export async function readPinSource(source: string): Promise<string> {
  const bytes = Buffer.alloc(MAX_FILE_LENGTH + 1)
  let fault = 'does not hold a PIN'
  try {
    const file = await open(/^file:\/\//i.test(source) ? fileURLToPath(source) : source.replace(/^file:/i, ''))
    const { bytesRead } = await file.read(bytes).finally(() => file.close())
    const pin = unlessRefused(() => parseSecretText(bytes.subarray(0, bytesRead)))
    if (pin !== undefined && bytesRead <= MAX_FILE_LENGTH) return pin
  } catch (error) {
    fault = `cannot be read (${(error as NodeJS.ErrnoException).code})`
  } finally {
    bytes.fill(0)
  }
  throw new ErafError('pin_required', `The file that pin-source names ${fault}.`, 'Name a file with the PIN alone.')
}

export async function logIn(session: Session, pin: Pin): Promise<void> {
  if (!session.hasFlag('CKF_LOGIN_REQUIRED') && typeof pin !== 'string') return
  if (pin === undefined) throw pinRequired(session.label)
  const earlier = loginsTo(session)
  const login = earlier.queue.then(async () => {
    const { state } = session.api.C_GetSessionInfo(session.handle)
    if (state !== constant('CKS_RO_USER_FUNCTIONS') && state !== constant('CKS_RW_USER_FUNCTIONS')) {
      if (session.hasFlag('CKF_USER_PIN_LOCKED')) throw errorFor('CKR_PIN_LOCKED')
      sendPin(session, 'CKU_USER', await askPin(session, pin))
    } else if (typeof pin === 'string' && pin !== (earlier.accepted ?? pin)) {
      // A login applies to the whole process, so the token would not check this PIN.
      throw wrongPin(session)
    }
  })
  earlier.queue = login.catch(() => {})
  return login
}

/**
 * A function that sends the PIN again, for a key with CKA_ALWAYS_AUTHENTICATE. The standard requires that in the middle
 * of an operation, which is too late to prompt.
 */
export async function reauthenticator(session: Session, pin: Pin): Promise<() => void> {
  // Other code in this process may have logged in, with a PIN that we have not seen.
  const text = loginsTo(session).accepted ?? (await askPin(session, pin))
  return () => sendPin(session, 'CKU_CONTEXT_SPECIFIC', text)
}

async function askPin(session: Session, pin: Pin): Promise<string> {
  const text = typeof pin === 'function' ? await pin(session.label) : pin
  if (typeof text !== 'string' || text === '') throw pinRequired(session.label)
  return text
}

function sendPin(session: Session, user: 'CKU_USER' | 'CKU_CONTEXT_SPECIFIC', pin: string): void {
  const earlier = loginsTo(session)
  if (earlier.refused.has(pin)) throw wrongPin(session)
  try {
    session.api.C_Login(session.handle, constant(user), pin)
    earlier.accepted = pin
  } catch (error) {
    const returned = returnValue(error)
    // Other code logged in while the PIN was being typed; or the token needs no PIN for this operation.
    if (returned === 'CKR_USER_ALREADY_LOGGED_IN' || returned === 'CKR_OPERATION_NOT_INITIALIZED') return
    if (!/^CKR_PIN_(INCORRECT|INVALID|LEN_RANGE)$/.test(returned)) throw error
    earlier.refused.add(pin)
    throw wrongPin(session)
  }
}
