// What was meant for a certificate and is not in it. It grants something, so the CA signs it, again at each renewal.
import { fromBase64, toBase64 } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import type { Certificate, Issuer } from '@eraf/x509'
import { certificateId } from './certificates.js'
import { findSigned, signFact } from './signed.js'
import type { Fact, Facts } from './store.js'

export interface Terms {
  /** The lifetime that was asked for, if the end of the CA cut it short. */
  days?: number | undefined
  /** The keys that its container is delivered to, as `encodeKey` writes them. */
  to?: string[] | undefined
  /** The device's replaced keys that its container is still delivered to. */
  oldKeys?: string[] | undefined
}

export const encodeKey = (key: PublicKey): string => toBase64(key.toSpki())

export const decodeKeys = (keys: readonly string[] = []): Promise<PublicKey[]> =>
  Promise.all(keys.map((key) => parsePublicKey(fromBase64(key) as Uint8Array)))

/** No fact, if there is nothing to say. */
export async function termsFacts(issuer: Issuer, certificate: Certificate, terms: Terms): Promise<Fact[]> {
  const days = certificate.notAfter >= issuer.notAfter ? terms.days : undefined
  const [to, oldKeys] = [terms.to, terms.oldKeys].map((keys) => (keys?.length ? keys : undefined))
  if (days === undefined && !to && !oldKeys) return []
  return [await signFact(issuer, 'terms', certificateId(certificate), { days, to, oldKeys })]
}

/** `ca` is the CA that issued the certificate. */
export async function termsOf(facts: Facts, certificate: Certificate, ca: Certificate): Promise<Terms> {
  return (await findSigned<Terms>(facts, ca, 'terms', certificateId(certificate)))[0] ?? {}
}
