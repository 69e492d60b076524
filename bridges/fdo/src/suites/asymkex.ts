// ASYMKEX2048 and ASYMKEX3072: the device draws the secret, and sends it under RSA-OAEP to the owner's key.
import { randomBytes } from '@eraf/core/utils'
import { decrypt, encrypt, type PrivateKey, type PublicKey } from '@eraf/keys'
import { EMPTY, isBytes } from '../cbor.js'
import { badParameter, badState } from '../errors.js'
import type { Suite } from './suite.js'

export function asymkex(bits: number, randomLength: number): Suite {
  function checkRandom(random: Uint8Array): Uint8Array {
    if (random.length === randomLength) return random
    throw badParameter(`has no random of ${randomLength} bytes`)
  }

  return {
    name: `ASYMKEX${bits}`,
    usesOwnerKey: true,
    fits: (ownerKey) => ownerKey.bits === bits,
    offer: () => ({ parameter: randomBytes(randomLength), secret: EMPTY }),
    async answer(xA, ownerKey) {
      const contextRand = checkRandom(xA)
      const sharedSecret = randomBytes(randomLength)
      return { sharedSecret, contextRand, parameter: await encrypt(sharedSecret, ownerKey as PublicKey) }
    },
    async finish({ parameter }, xB, key) {
      return { sharedSecret: checkRandom(await decrypt(xB, key as PrivateKey)), contextRand: parameter }
    },
    state: {
      waiting: ({ parameter }) => [randomLength, parameter, EMPTY],
      finished: () => [randomLength, new Uint8Array(randomLength), new Uint8Array(randomLength)],
      read([length, xA, ...rest]) {
        const isOffer = length === randomLength && isBytes(xA) && xA.length === randomLength
        if (!isOffer || rest.length !== 1 || !isBytes(rest[0])) throw badState()
        return { parameter: xA, secret: EMPTY }
      },
    },
  }
}
