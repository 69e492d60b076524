// Puts certificates in order by their names. No signature is verified here.
import { ErafError } from '@eraf/core'
import { leadsToOtherKey, type Part } from '@eraf/keys/parts'
import type { Certificate } from '../certificate/certificate.js'
import {
  describe,
  detailsOf,
  isSelfSigned,
  mayIssue,
  namesAsIssuer,
  withoutRepeats,
} from '../certificate/certificate.js'

// A root and its cross-signed twin name each other, so a self-signed certificate counts as issued by none.
const isIssuedBy = (each: Certificate, issuer: Certificate): boolean =>
  each !== issuer && !isSelfSigned(each) && namesAsIssuer(each, issuer)

/** The certificates that could be the leaf: those that issued none of the others, and are least like a CA. */
export function leafCandidates(all: readonly Certificate[]): Certificate[] {
  const ends = all.filter((issuer) => !all.some((each) => isIssuedBy(each, issuer)))
  const tiers = [ends.filter((each) => !mayIssue(each)), ends.filter((each) => !isSelfSigned(each)), ends]
  return tiers.find((tier) => tier.length > 0) ?? [...all]
}

/** Refuses a file in which `@eraf/keys` would find another key to seal to than that of the leaf that we check. */
export function checkUnambiguous(parts: Part[], leaf: Certificate): void {
  if (!leadsToOtherKey(parts, detailsOf(leaf).key.spki)) return
  const reason = `The certificates are ambiguous: something else among them could be taken for the leaf ${describe(leaf)}.`
  throw new ErafError('invalid_certificate', reason, 'Keep only that certificate and its issuers.')
}

/** The leaf, then its issuers from the nearest up, then whatever else there is, without repeats. */
export function leafFirst(certificates: readonly Certificate[], leaf?: Certificate): Certificate[] {
  const all = withoutRepeats(certificates)
  const start = leaf ?? leafCandidates(all)[0]
  return start ? withoutRepeats([...withIssuers(start, all), ...all]) : []
}

/** The leaf and those of the certificates that are above it, the nearest first. */
export function withIssuers(leaf: Certificate, all: readonly Certificate[]): Certificate[] {
  const ordered = new Set([leaf])
  // A Set's loop also visits what is added during it.
  for (const child of ordered) for (const issuer of all) if (namesAsIssuer(child, issuer)) ordered.add(issuer)
  return [...ordered]
}

/** Those of the certificates that are below the authority, and not also above it, as a cross-signed one is. */
export function issuedUnder(authority: Certificate, all: readonly Certificate[]): Certificate[] {
  const below = new Set([authority])
  for (const issuer of below) for (const each of all) if (isIssuedBy(each, issuer)) below.add(each)
  return without([...below], withIssuers(authority, all))
}

export function without(certificates: readonly Certificate[], others: readonly Certificate[]): Certificate[] {
  const known = new Set(others.map(({ sha256 }) => sha256))
  return certificates.filter(({ sha256 }) => !known.has(sha256))
}
