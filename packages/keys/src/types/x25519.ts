import { bytesToNumberLE } from '@noble/curves/utils.js'
import { primitives } from '#primitives'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { nativeOr } from '../runtime/fallback.js'
import { curveJwk } from './curve-jwk.js'
import {
  KEY_LENGTH,
  openingWith,
  pkcs8Of,
  portableCurve,
  privateForms,
  sealingTo,
  sharedMethods,
} from './curve25519.js'

const PRIME = 2n ** 255n - 19n

/** X25519: seals and agrees. Importing this registers it. */
export const x25519: KeyType = {
  ...BUILT_IN.x25519,
  ...sharedMethods('X25519'),
  name: 'x25519',
  importPublic(raw) {
    // The key's bytes go into the secret, so its owner could not open what was sealed to another spelling of it.
    if (raw.length !== KEY_LENGTH || bytesToNumberLE(raw) >= PRIME) throw new RangeError()
    return { raw, encapsulate: sealingTo(raw), jwk: () => curveJwk('X25519', raw) }
  },
  async importPrivate(secret) {
    const forms = privateForms(secret)
    const pkcs8 = pkcs8Of('x25519', secret)
    const publicKey = await nativeOr(
      () => primitives.publicKey('X25519', secret, pkcs8),
      async () => (await portableCurve()).x25519.getPublicKey(secret),
    )
    return { ...forms, ...openingWith(secret, publicKey, pkcs8), publicKey }
  },
}

registerKeyType(x25519)
