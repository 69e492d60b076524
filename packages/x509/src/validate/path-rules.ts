// What RFC 5280 section 6.1 asks of a path, signatures and name constraints aside. A path starts at its leaf.
import { type Certificate, describe, detailsOf, mayIssue } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE, PURPOSES, type Purpose } from '../certificate/extensions.js'
import { allowsUse } from '../certificate/trust-settings.js'
import { formatTime } from '../time.js'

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

export interface PathOptions {
  at: number
  purpose?: Purpose
  /** The leaf is a CA that must have room for a certificate below it. */
  willIssue?: boolean
}

// Both give 112 bits of security.
const MIN_RSA_BITS = 2048
const MIN_CURVE_BITS = 224

export function problem(certificate: Certificate, code: ProblemCode, predicate: string): Problem {
  return { code, message: `The certificate ${describe(certificate)} ${predicate}.` }
}

export function pathProblems(path: readonly Certificate[], { at, purpose, willIssue }: PathOptions): Problem[] {
  return path.flatMap((certificate, depth) => [
    ...dateProblems(certificate, at),
    ...weakKeyProblems(certificate),
    ...usageProblems(certificate, purpose, depth === 0 && !willIssue),
    ...(depth > 0 ? issuerProblems(certificate, path.slice(willIssue ? 0 : 1, depth)) : []),
  ])
}

export function dateProblems(certificate: Certificate, at: number): Problem[] {
  const { notBefore, notAfter } = detailsOf(certificate)
  if (at < notBefore) return [problem(certificate, 'not_yet_valid', `is not valid before ${formatTime(notBefore)}`)]
  return at > notAfter ? [problem(certificate, 'expired', `expired at ${formatTime(notAfter)}`)] : []
}

export function weakKeyProblems(certificate: Certificate): Problem[] {
  const { type, rsaBits = Infinity, curveBits = Infinity } = detailsOf(certificate).key
  const weak = (what: string): Problem[] => [problem(certificate, 'weak_key', `has ${what}`)]
  if (rsaBits < MIN_RSA_BITS) return weak(`an RSA key of ${rsaBits} bits, and ${MIN_RSA_BITS} is the least`)
  if (curveBits < MIN_CURVE_BITS) return weak(`a key on a curve of fewer than ${MIN_CURVE_BITS} bits`)
  return type === 'dsa' ? weak('a DSA key, which is withdrawn') : []
}

/** Only the certificate whose key takes part in the handshake needs the key usage for it. */
function* usageProblems(each: Certificate, purpose: Purpose | undefined, isInHandshake: boolean): Generator<Problem> {
  const details = detailsOf(each)
  const { trustSettings, unevaluated, unknownCritical, extendedKeyUsage } = details
  if (!allowsUse(trustSettings, purpose && PURPOSES[purpose].id)) {
    const effect = purpose ? `rule out a TLS ${purpose}` : 'reject it for some use, and no usage was given'
    yield problem(each, 'untrusted', `has trust settings that ${effect}`)
  }
  if (unevaluated) {
    yield problem(each, 'unevaluated_constraint', `has a constraint that ERAF does not evaluate: ${unevaluated}`)
  } else if (unknownCritical) {
    yield problem(each, 'unknown_critical_extension', `has an unknown critical extension, ${unknownCritical}`)
  }
  if (!purpose) return
  const { id, keyUsage } = PURPOSES[purpose]
  if (extendedKeyUsage?.includes(id) === false || (isInHandshake && !allowsKeyUsage(details, keyUsage))) {
    yield problem(each, 'wrong_purpose', `is not for use by a TLS ${purpose}`)
  }
}

function* issuerProblems(issuer: Certificate, authoritiesBelow: readonly Certificate[]): Generator<Problem> {
  const details = detailsOf(issuer)
  if (!mayIssue(issuer)) yield problem(issuer, 'not_authority', 'signed another, and is not a CA')
  if (!allowsKeyUsage(details, KEY_USAGE.keyCertSign)) {
    yield problem(issuer, 'key_usage', 'has a key usage that does not allow signing certificates')
  }
  const allowed = details.basicConstraints?.pathLength ?? Infinity
  const below = authoritiesBelow.filter((each) => !isSelfIssued(each)).length
  if (below > allowed) yield problem(issuer, 'path_length', `allows ${allowed} CAs below it, not ${below}`)
}

export function isSelfIssued(certificate: Certificate): boolean {
  const { subject, issuer } = detailsOf(certificate)
  return subject.key === issuer.key
}
