// A coded error for each way in which a call to Vault fails.
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { Settings } from './settings.js'
import type { Answer } from './transport.js'
import type { KeyName } from './uri.js'

export type Operation = 'encrypt' | 'decrypt' | 'sign' | 'keys'

/** Asked to encrypt under an unknown name, Vault makes a key of the stated type. With this type it fails instead. */
export const INVALID_KEY_TYPE = 'eraf-makes-no-key'

const MAX_QUOTE_LENGTH = 300
const CHECK_SERVER = 'Check VAULT_ADDR, and the server with `vault status`.'

/** The server, without the user and password that its address may hold. */
const serverOf = ({ address }: Settings): string => (address.protocol === 'unix:' ? address.pathname : address.origin)

export function unavailable(settings: Settings, fault: string, hint: string): ErafError {
  return new ErafError('service_unavailable', `Vault at ${serverOf(settings)} ${fault}.`, hint)
}

export function noAnswer(settings: Settings, error: unknown, isTimedOut: boolean): ErafError {
  if (isTimedOut) {
    const hint = 'Check the server with `vault status`, or allow more time with VAULT_CLIENT_TIMEOUT.'
    return unavailable(settings, `did not answer within ${settings.timeout / 1000} s`, hint)
  }
  const cause = String((error as NodeJS.ErrnoException).code ?? (error as Error).name)
  const isTls = /CERT|SIGNATURE|TLS|SSL/.test(cause)
  const hint = isTls ? "Check VAULT_ADDR, and set VAULT_CACERT to the file of the server's CA." : CHECK_SERVER
  return unavailable(settings, `cannot be reached (${cause})`, hint)
}

export function badStatus(
  settings: Settings,
  { uri, mount, name }: KeyName,
  operation: Operation,
  { status, json }: Answer,
  hasToken: boolean,
): ErafError {
  const errors = Array.isArray(json?.errors) ? json.errors.join('; ') : ''
  const oneLine = errors.replace(/^\d+ errors? occurred:\s*\*/, '').replace(/\s+\*/g, ';')
  const quote = printable(oneLine.replace(/\s+/g, ' ').trim().slice(0, MAX_QUOTE_LENGTH))
  const detail = quote ? `${status}: ${quote}` : `HTTP status ${status}`
  // Broken, sealed, busy, or behind its leader: a later request may succeed.
  if (status >= 500 || status === 429 || status === 412) {
    return unavailable(settings, `is not available (${detail})`, CHECK_SERVER)
  }

  const [verb, capability] = operation === 'keys' ? ['show', 'read'] : [`${operation} with`, 'update']
  const refused = (hint: string, fault = `refused to ${verb} ${uri} (${detail})`): ErafError =>
    new ErafError('service_refused', `Vault at ${serverOf(settings)} ${fault}.`, hint)
  if (status === 404 || errors.includes(INVALID_KEY_TYPE)) {
    const hint = `Check the mount and the name, or make the key with \`vault write -f ${mount}/keys/${name}\`.`
    return refused(hint, `has no key ${uri}`)
  }
  if (status < 400) return refused('Set VAULT_ADDR to the active server.')
  if (status === 403 && !hasToken) return refused('There is no token. Set VAULT_TOKEN, or run `vault login`.')
  if (status === 403) {
    const policy = `"${capability}" on ${mount}/${operation}/${name}`
    return refused(`Use a token whose policy allows ${policy}. If yours has expired, run \`vault login\`.`)
  }
  const server = operation === 'decrypt' ? 'that VAULT_ADDR is the server that sealed the file' : 'VAULT_ADDR'
  return refused(`Check ${server}, and the key with \`vault read ${mount}/keys/${name}\`.`)
}
