import { ErafError } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { DAY, invalidArgument } from '../arguments.js'
import { formatGeneralName, parseName, type TypedName } from '../certificate/general-name.js'
import { MAX_ISSUED_NAMES } from '../limits.js'
import type { OnWarning } from './warnings.js'
import { writeName } from './write-certificate.js'

/** What `createAuthority` and `issue` both take. */
export interface SubjectOptions {
  /** The common name, of at most 64 characters, and the container's identifier. */
  name: string
  /** The subject's organization. */
  organization?: string | undefined
  /** The type of the new key: `p256` (the default), `p384`, `p521`, `secp256k1`, `ed25519` or `rsa`. */
  type?: string | undefined
  /** How long it is valid, and never past the end of the CA that signs it. Default: 365, and 3,650 for a CA. */
  days?: number | undefined
  /** The signing CA's key, if that is not in its container: a non-extractable `CryptoKey`, say. */
  caKey?: PrivateKey | undefined
  /** Where the signing CA publishes its revocation list. */
  crlUrl?: string | undefined
  /** Is told of a name that was left out, and of what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

export const SUBJECT_OPTIONS = ['name', 'organization', 'type', 'days', 'caKey', 'crlUrl', 'onWarning']

const MAX_DAYS = 36_500
/** A peer whose clock is a little behind should still accept a new certificate or list. */
export const BACKDATING = 5 * 60_000

export function validityOf(days: number): { notBefore: number; notAfter: number } {
  if (!(typeof days === 'number' && days > 0 && days <= MAX_DAYS)) {
    throw invalidArgument('The number of days is not valid.', 'Give a number above 0 and up to 36,500.')
  }
  const now = Date.now()
  return { notBefore: now - BACKDATING, notAfter: now + Math.max(Math.round(days * DAY), 2000) }
}

/** The subject, in DER. */
export function subjectOf({ name, organization }: Pick<SubjectOptions, 'name' | 'organization'>): Uint8Array {
  checkAttribute(name, 'name')
  if (organization !== undefined) checkAttribute(organization, 'organization')
  return writeName(name, organization)
}

/** 64 is the bound in RFC 5280 appendix A. ASCII is tried first, since Unicode's classes are slow to compile. */
function isOneShortLine(text: string): boolean {
  return /^[ -~]{1,64}$/.test(text) || /^[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]{1,64}$/u.test(text)
}

function checkAttribute(text: string, what: string): void {
  if (typeof text === 'string' && text.trim() === text && isOneShortLine(text)) return
  throw invalidArgument(
    `The ${what} must be 1 to 64 characters, with no control character and no space at either end.`,
    'Choose a plain, short one; a longer host name can go among the alternative names.',
  )
}

export function alternativeNames({ name, san = [] }: { name: string; san?: readonly string[] }): TypedName[] {
  if (!Array.isArray(san)) throw invalidArgument('The alternative names are not a list.', 'Pass an array of strings.')
  if (san.length > MAX_ISSUED_NAMES) {
    throw new ErafError('too_large', 'There are more than 100 alternative names.', 'Issue several certificates.')
  }
  if (san.length === 0) return [parseName(name)].filter((each) => each !== undefined)
  const names = san.map((text, index) => {
    const parsed = typeof text === 'string' && parseName(text)
    if (parsed) return parsed
    throw invalidArgument(
      `Alternative name ${index + 1} is not a host name, an IP address, an email address or a URI.`,
      'Give each by itself and without a port, as in api.example.com or 10.0.0.7.',
    )
  })
  return [...new Map(names.map((each) => [formatGeneralName(each), each])).values()]
}

export function checkCrlUrl(url: string | undefined): void {
  if (url === undefined || (typeof url === 'string' && /^(?:https?|ldap):\/\/[!-~]{1,2000}$/i.test(url))) return
  throw invalidArgument('The URL of the list is not valid.', 'Give one such as http://pki.example.com/devices.crl.')
}
