import { bytesToNumberLE } from '@noble/curves/utils.js'
import { curveJwk } from '../encoding/jwk.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { exportedForms, KEY_LENGTH, openingWith, privateHandle, sealingTo, sharedMembers } from './curve25519.js'

const PRIME = 2n ** 255n - 19n

/** X25519: seals and agrees. Importing this registers it. */
export const x25519: KeyType = {
  ...sharedMembers('x25519'),
  importPublic(raw) {
    // The key's bytes go into the slot's secret, so its owner could not open what was sealed to an unreduced form.
    if (raw.length !== KEY_LENGTH || bytesToNumberLE(raw) >= PRIME) throw new RangeError('The point is not valid.')
    return { raw, encapsulate: sealingTo(() => raw), jwk: () => curveJwk('X25519', raw) }
  },
  async importPrivate(raw) {
    const handle = await privateHandle('x25519', raw)
    const publicKey = await handle.publicKey()
    return { publicKey, ...exportedForms(raw), ...openingWith(handle, () => publicKey) }
  },
}

registerKeyType(x25519)
