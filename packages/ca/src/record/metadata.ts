// What the CA decided for a certificate but cannot write into it. It is stored under the kind `terms`, and signed
// again at each renewal, since it grants access.
import { fromBase64, toBase64 } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import type { Certificate, Issuer } from '@eraf/x509'
import { findSigned, signFact } from './facts.js'
import { certificateId } from './ids.js'
import type { Fact, Facts } from './store.js'

export interface Metadata {
  /** The lifetime that was asked for. It is stored only if the end of the CA cut it short. */
  days?: number | undefined
  /** The device's keys that its container is sealed to, as `encodeKey` writes them. */
  to?: string[] | undefined
  /** The device's replaced keys that its container is still sealed to. */
  oldKeys?: string[] | undefined
}

export const encodeKey = (key: PublicKey): string => toBase64(key.toSpki())

export const decodeKeys = (keys: readonly string[] = []): Promise<PublicKey[]> =>
  Promise.all(keys.map((key) => parsePublicKey(fromBase64(key) as Uint8Array)))

/** One fact, or none if there is nothing to store. */
export async function metadataFacts(issuer: Issuer, certificate: Certificate, metadata: Metadata): Promise<Fact[]> {
  const days = certificate.notAfter >= issuer.notAfter ? metadata.days : undefined
  const [to, oldKeys] = [metadata.to, metadata.oldKeys].map((keys) => (keys?.length ? keys : undefined))
  if (days === undefined && !to && !oldKeys) return []
  return [await signFact(issuer, 'terms', certificateId(certificate), { days, to, oldKeys })]
}

/** `ca` is the CA that issued the certificate. */
export async function metadataOf(facts: Facts, certificate: Certificate, ca: Certificate): Promise<Metadata> {
  return (await findSigned<Metadata>(facts, ca, 'terms', certificateId(certificate)))[0] ?? {}
}
