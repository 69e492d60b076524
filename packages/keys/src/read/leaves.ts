import type { BytesOrText } from '@eraf/core'
import { type Found, Scratch } from './found.js'
import { readInput } from './input.js'

/** What `parsePublicKey` would choose among. Only a certificate has an `spki`. */
export function keyForms(input: BytesOrText): { spki?: Uint8Array }[] {
  const scratch = new Scratch()
  try {
    return withoutIssuers(readInput(input, scratch).found)
      .filter(({ is }) => is !== 'other')
      .map((found) => (found.is === 'certificate' ? { spki: new Uint8Array(found.spki) } : {}))
  } finally {
    scratch.wipe()
  }
}

/**
 * Drops the CAs that issued another certificate, which leaves a chain's leaf in whatever order it came. Anyone can name
 * any issuer, so a certificate that is no CA always stays: one added "below" it must not take its place.
 */
export function withoutIssuers(all: Found[]): Found[] {
  const issuers = new Set<string>()
  for (const found of all) if (found.is === 'certificate' && found.issuer !== found.subject) issuers.add(found.issuer)
  const leaves = all.filter((found) => found.is !== 'certificate' || !found.mayIssue || !issuers.has(found.subject))
  // Certificates that issued each other have no leaf.
  return leaves.some(({ is }) => is === 'certificate') ? leaves : all
}
