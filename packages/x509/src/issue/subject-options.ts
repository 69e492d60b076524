import type { PrivateKey } from '@eraf/keys'
import { DAY, invalidArgument } from '../arguments.js'
import type { Template } from './write-certificate.js'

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
}

export const SUBJECT_OPTIONS = ['name', 'organization', 'type', 'days', 'caKey']

const MAX_DAYS = 36_500
// A peer whose clock is a little behind should still accept a new certificate.
const BACKDATING = 5 * 60_000

export function subjectTemplate(options: SubjectOptions, defaultDays: number): Omit<Template, 'publicKey' | 'role'> {
  const { name, organization, days = defaultDays } = options
  checkAttribute(name, 'name')
  if (organization !== undefined) checkAttribute(organization, 'organization')
  if (!(typeof days === 'number' && days > 0 && days <= MAX_DAYS)) {
    throw invalidArgument('The number of days is not valid.', 'Give a number above 0 and up to 36,500.')
  }
  const now = Date.now()
  return { name, organization, notBefore: now - BACKDATING, notAfter: now + Math.max(days * DAY, 2000) }
}

// 64 is the bound in RFC 5280 appendix A.
function checkAttribute(text: string, what: string): void {
  if (typeof text === 'string' && /^(?!\s)[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]{1,64}(?<!\s)$/u.test(text)) return
  throw invalidArgument(
    `The ${what} must be 1 to 64 characters, with no control character and no space at either end.`,
    'Choose a plain, short one; a longer host name can go among the alternative names.',
  )
}
