// DHKEXid14 and DHKEXid15: Diffie-Hellman in the groups of RFC 3526.
import { randomBytes } from '@eraf/core/utils'
import { pow } from '@noble/curves/abstract/modular.js'
import { bytesToNumberBE, numberToBytesBE, numberToVarBytesBE } from '@noble/curves/utils.js'
import { DHGroups } from 'micro-rsa-dsa-dh/dh.js'
import { EMPTY, isBytes } from '../cbor.js'
import { badParameter, badState } from '../errors.js'
import type { Agreement, Offer, Suite } from './suite.js'

const GENERATOR = 2

export function diffieHellman(group: 14 | 15, bits: number, exponentLength: number): Suite {
  const { p } = DHGroups[`modp${group}`] as { p: bigint }
  const power = (base: bigint, secret: Uint8Array): bigint => pow(base, bytesToNumberBE(secret), p)
  const offerOf = (secret: Uint8Array): Offer => ({
    secret,
    parameter: numberToVarBytesBE(power(BigInt(GENERATOR), secret)),
  })
  const offer = (): Offer => offerOf(randomBytes(exponentLength))

  function agree({ parameter, secret }: Offer, theirs: Uint8Array): Agreement {
    const peer = bytesToNumberBE(theirs)
    if (peer < 2n || peer > p - 2n) throw badParameter('is outside the group')
    if (peer === bytesToNumberBE(parameter)) throw badParameter('is our own, sent back')
    return { sharedSecret: numberToBytesBE(power(peer, secret), bits / 8) }
  }

  /** A new array each time, since a session zeroes its items when it is wiped. */
  const items = (a: Uint8Array) => [numberToVarBytesBE(p), GENERATOR, exponentLength, a, EMPTY, EMPTY, EMPTY]

  return {
    name: `DHKEXid${group}`,
    fits: (ownerKey) => ownerKey.bits === bits,
    offer,
    answer(xA) {
      const own = offer()
      try {
        return { ...agree(own, xA), parameter: own.parameter }
      } finally {
        own.secret.fill(0)
      }
    },
    finish: agree,
    state: {
      waiting: ({ secret }) => items(secret.subarray(secret.findIndex((byte) => byte !== 0))),
      finished: () => items(EMPTY),
      read([prime, generator, length, ...values]) {
        const isThisGroup = isBytes(prime) && bytesToNumberBE(prime) === p && generator === GENERATOR
        if (!isThisGroup || length !== exponentLength || values.length !== 4 || !values.every(isBytes)) throw badState()
        const [a = EMPTY, xA = EMPTY] = values
        if (a.length === 0) return { parameter: xA, secret: EMPTY }
        if (a.length > exponentLength || a.every((byte) => byte === 0)) throw badState()
        return offerOf(a)
      },
    },
  }
}
