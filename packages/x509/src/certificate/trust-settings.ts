// OpenSSL's TRUSTED CERTIFICATE: after the certificate come the uses that it is trusted and, under [0], rejected for.
import { children, contextTag, parse, readOid, TAG } from '@eraf/keys/internal/der'
import { PURPOSES } from './extensions.js'

export const ANY_USE = '2.5.29.37.0'

/** Uses, by OID. Without `trusted`, all that are not rejected are trusted. No signature covers these settings. */
export interface TrustSettings {
  trusted: string[] | undefined
  rejected: string[]
}

export function readTrustSettings(der: Uint8Array): TrustSettings {
  const fields = children(parse(der), TAG.SEQUENCE)
  const trusted = fields[0]?.tag === TAG.SEQUENCE ? fields[0].children.map(readOid) : undefined
  const rejected = fields.filter((field) => contextTag(field) === 0).flatMap((field) => children(field).map(readOid))
  return { trusted, rejected }
}

/** Whether the settings allow the use with this OID. If the use is not known, any rejection may be meant for it. */
export function allowsUse(settings: TrustSettings[], use: string | undefined): boolean {
  const covers = (uses: string[]): boolean => uses.some((each) => use === undefined || each === use || each === ANY_USE)
  return settings.every(({ trusted, rejected }) => !covers(rejected) && (!trusted || covers(trusted)))
}

/** The setting, if any, that forbids writing the certificate without its settings. */
export function blockingMark(settings: TrustSettings[]): string | undefined {
  if (settings.some(({ rejected }) => rejected.length > 0)) return 'rejected'
  return allowsUse(settings, PURPOSES.server.id) ? undefined : 'not trusted for TLS servers'
}
