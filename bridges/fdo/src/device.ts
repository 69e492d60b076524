import type { Bytes } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { type KeyInput, parsePublicKey } from '@eraf/keys'
import { cipherFor } from './ciphers/registry.js'
import { checkOwnerKey, copyOf } from './inputs.js'
import { createSession, deriveKeys, type Session } from './session.js'
import { layoutOf } from './state.js'
import { suiteFor } from './suites/registry.js'

/** Options of `deviceExchange`. */
export interface DeviceOptions {
  /** A name such as `ECDH256`, in any case. */
  suite: string
  /** An ID, or a name such as `A256GCM`. */
  cipher: number | string
  /** xA, from the owner. */
  parameter: Uint8Array
  /** The owner's public key or certificate. The ASYMKEX suites need it; the others only check that it is one. */
  ownerKey?: KeyInput | undefined
}

/** A device's answer. */
export interface DeviceExchange {
  readonly kind: 'device'
  /** xB, for the owner. */
  readonly parameter: Bytes
  readonly session: Session
}

/** Answers an owner's parameter as the device. */
export async function deviceExchange(options: DeviceOptions): Promise<DeviceExchange> {
  checkOptions(options, ['suite', 'cipher', 'parameter', 'ownerKey'])
  const suite = suiteFor(options?.suite)
  const cipher = cipherFor(options.cipher)
  const xA = copyOf('parameter', options.parameter)
  const ownerKey = options.ownerKey === undefined ? undefined : await parsePublicKey(options.ownerKey)
  checkOwnerKey(suite, ownerKey, 'ownerKey')
  const answer = await suite.answer(xA, suite.usesOwnerKey ? ownerKey : undefined)
  const items = layoutOf(suite).finished(xA, answer.parameter)
  const session = createSession(suite, cipher, deriveKeys(cipher, answer), items)
  return { kind: 'device', parameter: new Uint8Array(answer.parameter), session }
}
