// Checks of the options that several calls share.
import { checkTypes, invalidArgument } from '@eraf/core/internal'
import { PrivateKey, PublicKey } from '@eraf/keys'

/** Something that the caller should know, and that did not stop the call. The message is safe to print. */
export interface Warning {
  /** Such as `name_left_out`. More may be added. */
  code: string
  message: string
}

/** Called with each warning. */
export type OnWarning = (warning: Warning) => void

export function warnerOf(onWarning: OnWarning | undefined): OnWarning {
  checkTypes('function', { onWarning })
  return onWarning ?? (() => {})
}

export function checkName(name: string | undefined): void {
  if (name === undefined || (typeof name === 'string' && name.trim() !== '')) return
  throw invalidArgument('The name is empty or not text.', 'Give a name such as gateway-7 or api.example.com.')
}

export function checkProfile(profile: string | undefined): void {
  if (profile !== undefined && profile !== 'opcua') throw invalidArgument('There is no such profile.', 'Use opcua.')
}

export function checkPrivateKey(key: PrivateKey | undefined, option: string): void {
  if (key === undefined || key instanceof PrivateKey) return
  throw invalidArgument(`${option} is not a private key.`, 'Get one from parsePrivateKey.')
}

export function checkPublicKey(key: unknown, option: string): asserts key is PublicKey {
  if (!(key instanceof PublicKey))
    throw invalidArgument(`${option} is not a public key.`, 'Get one from parsePublicKey.')
}
