import { checkOptions } from '@eraf/core/utils'
import { type KeyInput, parsePublicKey } from '@eraf/keys'
import { type DeviceExchange, deviceExchange } from './device.js'
import { badState } from './errors.js'
import { type OwnerExchange, waitForAnswer } from './owner.js'
import { createSession, type Session } from './session.js'
import { readState } from './state.js'
import { suiteFor } from './suites/registry.js'

/** Options of `restore`. */
export interface RestoreOptions {
  /**
   * The owner's key, which an ASYMKEX exchange needs until it is over. There both sides save the same state, so a
   * private key restores the owner, and a public one the device.
   */
  key?: KeyInput | undefined
}

/**
 * Gives back whichever was saved, here or by go-fdo: a session, a waiting owner, or a device that had yet to answer,
 * and now does. `kind` tells which.
 */
export async function restore(
  suiteName: string,
  state: Uint8Array,
  options?: RestoreOptions,
): Promise<Session | OwnerExchange | DeviceExchange> {
  checkOptions(options, ['key'])
  const suite = suiteFor(suiteName)
  const { items, offer, cipher, keys } = readState(suite, state)
  if (keys) return createSession(suite, cipher, keys, items)
  if (offer.parameter.length === 0) throw badState()

  const key = options?.key
  const asOwner = () => waitForAnswer(suite, cipher, key, () => offer)
  const asDevice = (ownerKey: KeyInput | undefined) =>
    deviceExchange({ suite: suite.name, cipher: cipher.id, parameter: offer.parameter, ownerKey })
  if (offer.secret.length > 0) return asOwner()
  if (!suite.usesOwnerKey) return asDevice(key)

  const [owner, publicKey] = await Promise.allSettled([asOwner(), parsePublicKey(key as KeyInput)])
  if (owner.status === 'fulfilled') return owner.value
  if (publicKey.status === 'fulfilled') return asDevice(publicKey.value)
  throw owner.reason
}
