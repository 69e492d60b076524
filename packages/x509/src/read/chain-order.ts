import { ErafError } from '@eraf/core'
import { leadsToOtherKey, type Part } from '@eraf/keys/parts'
import {
  type Certificate,
  describe,
  detailsOf,
  isRootAuthority,
  isSelfSigned,
  namesAsIssuer,
  withoutRepeats,
} from '../certificate/certificate.js'

/** The certificates that could be the leaf: those that issued none of the others, and are least like a CA. */
export function leafCandidates(certificates: readonly Certificate[]): Certificate[] {
  // Two certificates of one CA, such as a root and its cross-signed twin, name each other. That is no parenthood.
  const issuedAnother = (issuer: Certificate): boolean =>
    certificates.some((each) => !isSelfSigned(each) && each !== issuer && namesAsIssuer(each, issuer))
  const ends = certificates.filter((each) => !issuedAnother(each))
  const tiers = [
    ends.filter((each) => !each.isAuthority && !isRootAuthority(each)),
    ends.filter((each) => !isSelfSigned(each)),
    ends,
    [...certificates],
  ]
  return tiers.find((tier) => tier.length > 0) ?? []
}

/** Refuses a file that would be checked as one certificate and sealed to as another key. */
export function checkOneReading(parts: Part[], leaf: Certificate): void {
  if (!leadsToOtherKey(parts, detailsOf(leaf).key.spki)) return
  throw new ErafError(
    'invalid_certificate',
    `The certificates are ambiguous: something else among them could be taken for the leaf ${describe(leaf)}.`,
    'Keep only that certificate and its issuers.',
  )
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
  for (const issuer of below)
    for (const each of all) if (!isSelfSigned(each) && namesAsIssuer(each, issuer)) below.add(each)
  for (const each of withIssuers(authority, all)) below.delete(each)
  return [...below]
}
