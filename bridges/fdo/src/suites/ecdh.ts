// ECDH256 and ECDH384. A parameter is X, Y and a random, each behind its length in two bytes.
import { Reader, uint } from '@eraf/core/internal'
import { concat, equalBytes, randomBytes } from '@eraf/core/utils'
import { p256, p384 } from '@noble/curves/nist.js'
import { EMPTY, isBytes } from '../cbor.js'
import { badParameter, badState } from '../errors.js'
import type { Agreement, Offer, Suite } from './suite.js'

type Share = { x: Uint8Array; y: Uint8Array; random: Uint8Array }

const pointOf = ({ x, y }: Share): Uint8Array => concat([Uint8Array.of(4), x, y])

export function ecdh(bits: 256 | 384, randomLength: number): Suite {
  const curve = bits === 256 ? p256 : p384
  const width = bits / 8

  function read(parameter: Uint8Array): Share {
    const reader = new Reader(parameter, 0, () => badParameter('is cut short'))
    const [x, y, random] = [reader.prefixed(2), reader.prefixed(2), reader.prefixed(2)]
    if (reader.rest().length > 0) throw badParameter('has bytes after its end')
    if (x.length > width || y.length > width) throw badParameter('is for another curve')
    if (random.length !== randomLength) throw badParameter(`has no random of ${randomLength} bytes`)
    const widen = (digits: Uint8Array): Uint8Array => concat([new Uint8Array(width - digits.length), digits])
    const share = { x: widen(x), y: widen(y), random }
    if (!curve.utils.isValidPublicKey(pointOf(share), false)) throw badParameter('is not a point on the curve')
    return share
  }

  function offer(): Offer {
    const secret = curve.utils.randomSecretKey()
    const point = curve.getPublicKey(secret, false)
    const parts = [point.subarray(1, 1 + width), point.subarray(1 + width), randomBytes(randomLength)]
    return { secret, parameter: concat(parts.flatMap((part) => [uint(part.length, 2), part])) }
  }

  function agree({ parameter, secret }: Offer, theirs: Uint8Array, role: 'owner' | 'device'): Agreement {
    const [own, peer] = [read(parameter), read(theirs)]
    if (equalBytes(own.x, peer.x)) throw badParameter('is our own, sent back')
    const [device, owner] = role === 'device' ? [own, peer] : [peer, own]
    const point = curve.getSharedSecret(secret, pointOf(peer))
    const sharedSecret = concat([point.subarray(1), device.random, owner.random])
    point.fill(0)
    return { sharedSecret }
  }

  const isKeyPair = ({ parameter, secret }: Offer): boolean =>
    curve.utils.isValidSecretKey(secret) && equalBytes(curve.getPublicKey(secret, false), pointOf(read(parameter)))

  return {
    name: `ECDH${bits}`,
    fits: (ownerKey) => ownerKey.type === `p${bits}`,
    offer,
    answer(xA) {
      const own = offer()
      try {
        return { ...agree(own, xA, 'device'), parameter: own.parameter }
      } finally {
        own.secret.fill(0)
      }
    },
    finish: (own, xB) => agree(own, xB, 'owner'),
    state: {
      waiting: ({ parameter, secret }) => [randomLength, parameter, EMPTY, secret],
      finished: (xA, xB) => [randomLength, new Uint8Array(xA.length), new Uint8Array(xB.length), EMPTY],
      read([length, ...values]) {
        if (length !== randomLength || values.length !== 3 || !values.every(isBytes)) throw badState()
        const [parameter = EMPTY, , secret = EMPTY] = values
        if (secret.length > 0 && !isKeyPair({ parameter, secret })) throw badState()
        return { parameter, secret }
      },
    },
  }
}
