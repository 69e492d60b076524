import type { Bytes } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { type KeyInput, parsePrivateKey } from '@eraf/keys'
import type { Cipher } from './ciphers/cipher.js'
import { cipherFor } from './ciphers/registry.js'
import { checkOwnerKey, copyOf } from './inputs.js'
import { createSession, deriveKeys, type Session } from './session.js'
import { layoutOf, writeState } from './state.js'
import { suiteFor } from './suites/registry.js'
import type { Offer, Suite } from './suites/suite.js'

/** Options of `ownerExchange`. */
export interface OwnerOptions {
  /** A name such as `ECDH256`, in any case. */
  suite: string
  /** An ID, or a name such as `A256GCM`. */
  cipher: number | string
  /** The owner's private key. The ASYMKEX suites need it; the others only check that it is one. */
  key?: KeyInput | undefined
}

/** An owner who waits for the device's answer. Logging it shows no secret. */
export interface OwnerExchange {
  readonly kind: 'owner'
  readonly suite: string
  readonly cipher: string
  /** xA, for the device. */
  readonly parameter: Bytes
  /** The session for the device's answer. A refused answer changes nothing; a good one ends the exchange. */
  finish(xB: Uint8Array): Promise<Session>
  /** The state for `restore`, in go-fdo's form. It holds a secret in the clear, so seal it. */
  save(): Bytes
  /** Abandons the exchange, and zeroes its secret. */
  wipe(): void
}

/** Starts an exchange as the owner. */
export async function ownerExchange(options: OwnerOptions): Promise<OwnerExchange> {
  checkOptions(options, ['suite', 'cipher', 'key'])
  const suite = suiteFor(options?.suite)
  return waitForAnswer(suite, cipherFor(options.cipher), options.key, () => suite.offer())
}

export async function waitForAnswer(
  suite: Suite,
  cipher: Cipher,
  given: KeyInput | undefined,
  makeOffer: () => Offer | Promise<Offer>,
): Promise<OwnerExchange> {
  // Wipe only a key that was parsed here. A PrivateKey that the caller passed, alone or in a pair, stays usable.
  const callers = [given, (given as { privateKey?: unknown } | undefined)?.privateKey]
  const key = given === undefined ? undefined : await parsePrivateKey(given)
  const release = (): void => (callers.includes(key) ? undefined : key?.wipe())
  if (!suite.usesOwnerKey || key?.type !== 'rsa') release()
  checkOwnerKey(suite, key, 'key')
  let offer: Offer | undefined = await makeOffer()

  function waiting(): Offer {
    if (offer) return offer
    throw invalidArgument('The exchange is finished or wiped.', 'Use its session, or start a new exchange.')
  }
  function wipe(): void {
    offer?.secret.fill(0)
    offer = undefined
    release()
  }

  return {
    kind: 'owner',
    suite: suite.name,
    cipher: cipher.name,
    parameter: new Uint8Array(offer.parameter),
    async finish(answer) {
      const xB = copyOf('parameter', answer)
      const agreement = await suite.finish(waiting(), xB, suite.usesOwnerKey ? key : undefined)
      // `waiting` throws if another answer has ended the exchange meanwhile.
      const items = layoutOf(suite).finished(waiting().parameter, xB)
      wipe()
      return createSession(suite, cipher, deriveKeys(cipher, agreement), items)
    },
    save: () => writeState(layoutOf(suite).waiting(waiting()), cipher),
    wipe,
  }
}
