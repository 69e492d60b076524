// What RFC 5280 section 6.1 asks of a path, signatures and name constraints aside. A path starts at its leaf.
import { type Certificate, describe, detailsOf, isRootAuthority } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import { type GeneralName, parseName, type TypedName } from '../certificate/general-name.js'
import { isTrustedFor } from '../certificate/trust-settings.js'

/** The reasons for a failed check. More may be added. */
export type ProblemCode =
  | 'no_certificate'
  | 'invalid_certificate'
  | 'invalid_key'
  | 'key_mismatch'
  | 'untrusted'
  | 'chain_too_long'
  | 'bad_signature'
  | 'weak_signature'
  | 'weak_key'
  | 'unsupported_algorithm'
  | 'expired'
  | 'not_yet_valid'
  | 'expires_soon'
  | 'not_authority'
  | 'path_length'
  | 'key_usage'
  | 'name_constraint'
  | 'unknown_critical_extension'
  | 'unevaluated_constraint'
  | 'wrong_purpose'
  | 'name_mismatch'
  | 'revoked'
  | 'no_crl'
  | 'invalid_crl'

/** One reason for a failed check. The message is one sentence, and safe to print. */
export interface Problem {
  code: ProblemCode
  message: string
}

/** A side of a TLS connection. */
export type Purpose = 'server' | 'client'

export interface Demands {
  at: number
  purpose?: Purpose | undefined
  /** A name that the caller will believe, and that the constraints must therefore allow wherever the leaf has it. */
  claimed?: GeneralName | undefined
  /** The leaf is a CA that must have room for a certificate below it. */
  willIssue?: boolean
  /** The chain is the caller's own and its root may be kept elsewhere, so name constraints count without one. */
  mayLackRoot?: boolean
  /** A further rule for each path that reaches a root. */
  revocation?: ((path: readonly Certificate[]) => Promise<Problem[]>) | undefined
}

export const PURPOSES = {
  server: {
    id: '1.3.6.1.5.5.7.3.1',
    keyUsage: KEY_USAGE.digitalSignature | KEY_USAGE.keyEncipherment | KEY_USAGE.keyAgreement,
  },
  client: { id: '1.3.6.1.5.5.7.3.2', keyUsage: KEY_USAGE.digitalSignature | KEY_USAGE.keyAgreement },
}

// Both stand for 112 bits of security.
const MIN_RSA_BITS = 2048
const MIN_CURVE_BITS = 224

type Fault = [code: ProblemCode, predicate: string]

export function problem(certificate: Certificate, code: ProblemCode, predicate: string): Problem {
  return { code, message: `The certificate ${describe(certificate)} ${predicate}.` }
}

export const formatTime = (time: number): string => new Date(time).toISOString().replace('.000', '')

export function brokenRules(path: readonly Certificate[], demands: Demands): Problem[] {
  return path.flatMap((certificate, depth) => {
    const faults = [...ownFaults(certificate, depth, demands)]
    if (depth > 0) faults.push(...issuerFaults(certificate, path.slice(demands.willIssue ? 0 : 1, depth)))
    const others = faults.map(([code, predicate]) => problem(certificate, code, predicate))
    return [...dateProblems(certificate, demands.at), ...others]
  })
}

export function dateProblems(certificate: Certificate, at: number): Problem[] {
  const { notBefore, notAfter } = detailsOf(certificate)
  if (at < notBefore) return [problem(certificate, 'not_yet_valid', `is not valid before ${formatTime(notBefore)}`)]
  return at > notAfter ? [problem(certificate, 'expired', `expired at ${formatTime(notAfter)}`)] : []
}

export const isAboutDates = ({ code }: Problem): boolean => code === 'expired' || code === 'not_yet_valid'

function* ownFaults(certificate: Certificate, depth: number, { purpose }: Demands): Generator<Fault> {
  const details = detailsOf(certificate)
  const { unknownCritical, unevaluated, extendedKeyUsage } = details
  const weakness = keyWeakness(certificate)
  if (weakness) yield ['weak_key', weakness]
  if (!isTrustedFor(certificate, purpose && PURPOSES[purpose].id)) {
    yield [
      'untrusted',
      purpose
        ? `has trust settings that rule out a TLS ${purpose}`
        : 'has trust settings that reject it, and no usage was given to hold against them',
    ]
  }
  if (unevaluated) yield ['unevaluated_constraint', `has a constraint that ERAF does not evaluate: ${unevaluated}`]
  else if (unknownCritical.length > 0) {
    yield ['unknown_critical_extension', `has an unknown critical extension, ${unknownCritical[0]}`]
  }
  if (!purpose) return
  const { id, keyUsage } = PURPOSES[purpose]
  if (extendedKeyUsage?.includes(id) === false || (depth === 0 && !allowsKeyUsage(details, keyUsage))) {
    yield ['wrong_purpose', `is not for use by a TLS ${purpose}`]
  }
}

/** What is weak about its key, if anything. */
export function keyWeakness(certificate: Certificate): string | undefined {
  const { type, rsaBits = Infinity, curveBits = Infinity } = detailsOf(certificate).key
  if (rsaBits < MIN_RSA_BITS) return `has an RSA key of ${rsaBits} bits, and ${MIN_RSA_BITS} is the least`
  if (curveBits < MIN_CURVE_BITS) return `has a key on a curve of fewer than ${MIN_CURVE_BITS} bits`
  return type === 'dsa' ? 'has a DSA key, which is withdrawn' : undefined
}

function* issuerFaults(issuer: Certificate, authoritiesBelow: readonly Certificate[]): Generator<Fault> {
  const details = detailsOf(issuer)
  if (!issuer.isAuthority && !isRootAuthority(issuer)) yield ['not_authority', 'signed another, and is not a CA']
  if (!allowsKeyUsage(details, KEY_USAGE.keyCertSign)) {
    yield ['key_usage', 'has a key usage that does not allow signing certificates']
  }
  const allowed = details.basicConstraints?.pathLength ?? Infinity
  const authorities = authoritiesBelow.filter((each) => !isSelfIssued(each)).length
  if (authorities > allowed) yield ['path_length', `allows ${allowed} CAs below it, not ${authorities}`]
}

/** The host, address or mailbox that a common name is. One word is taken for a label, not a host, as in OpenSSL. */
export function dottedName(text: string): TypedName | undefined {
  return /[.:]/.test(text) ? parseName(text) : undefined
}

export function isSelfIssued(certificate: Certificate): boolean {
  const { subject, issuer } = detailsOf(certificate)
  return subject.key === issuer.key
}

/** The sides of TLS among the OIDs of an extended key usage. */
export const purposesAmong = (ids: readonly string[] = []): Purpose[] =>
  (['server', 'client'] as const).filter((each) => ids.includes(PURPOSES[each].id))
