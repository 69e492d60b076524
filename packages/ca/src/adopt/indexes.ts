// Decides which indexes are this CA's, and what their revocations mean.
import { dirname, relative } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { Certificate, Issuer, ListEntry, OnWarning } from '@eraf/x509'
import { groupBy } from '../groups.js'
import type { IndexRow } from './openssl-index.js'
import type { Sources } from './sources.js'

interface Row extends IndexRow {
  /** Its certificate, if that was among the sources and is this CA's. */
  certificate: Certificate | undefined
}

/** The indexes of this CA, and their revocations. An index is not signed, so its certificates tell whose it is. */
export function ownIndexes(
  sources: Sources,
  own: ReadonlySet<Certificate>,
  issuer: Issuer,
  warn: OnWarning,
): { paths: string[]; revocations: ListEntry[] } {
  // CAs that count from 1 share serial numbers.
  const idOf = ({ serialNumber, notAfter }: IndexRow | Certificate): string => `${serialNumber} ${+notAfter}`
  const known = groupBy(sources.certificates.values(), idOf)
  const result = { paths: [] as string[], revocations: [] as ListEntry[] }
  for (const { path, rows: given } of sources.indexes) {
    const matches = given.map((row) => (known.get(idOf(row)) ?? []).filter((each) => isNamedIn(row, each)))
    const rows = given.map((row, at): Row => ({ ...row, certificate: matches[at]?.find((each) => own.has(each)) }))
    const [other] = matches.flat()
    const isBesideCa = sources.authoritiesIn.get(dirname(path))?.includes(issuer.certificate.keyFingerprint)
    if (rows.some(({ certificate }) => certificate) || (!other && isBesideCa)) {
      warnOfRows(path, rows, warn)
      warnOfUnlisted(
        path,
        rows,
        [...own].map((each) => [each, sources.files.get(each.sha256) as string]),
        warn,
      )
      result.paths.push(path)
      result.revocations = result.revocations.concat(revocationsIn(rows, warn))
    } else if (other) {
      const message = `${printable(path)} is the index of another CA, "${other.issuer}". Adopt it with that CA.`
      warn({ code: 'other_authority', message })
    } else if (rows.length > 0) {
      const reason = `Nothing shows whose index ${printable(path)} is: none of its certificates is among the sources.`
      throw new ErafError('not_issued', reason, "Give the CA's whole folder.")
    }
  }
  return result
}

/** OpenSSL escapes all but plain ASCII in a subject, so only such a name can be compared. */
function isNamedIn({ subject }: IndexRow, { commonName = '' }: Certificate): boolean {
  return !/^[\w .*@-]+$/.test(commonName) || `${subject}/`.includes(`/CN=${commonName}/`) || subject.includes('+')
}

/**
 * A revocation here covers every certificate with that key. But OpenSSL and easy-rsa revoke an old certificate to renew
 * it, and the new one, for the same key, is meant to work. So without a reason, such an entry counts as superseded.
 */
function revocationsIn(rows: Row[], warn: OnWarning): ListEntry[] {
  const keysInUse = new Set<string | undefined>()
  const renewed: Row[] = []
  const revocations = rows.toReversed().flatMap((row): ListEntry[] => {
    const { revocation, certificate } = row
    if (!revocation && certificate) keysInUse.add(certificate.keyFingerprint)
    if (revocation?.reason !== 'unspecified' || !keysInUse.has(certificate?.keyFingerprint)) {
      return revocation ? [revocation] : []
    }
    renewed.push(row)
    return [{ ...revocation, reason: 'superseded' }]
  })
  if (renewed.length > 0) {
    const message = `A later certificate for the same key stays valid, although an earlier one is revoked: ${namesOf(renewed)}.`
    warn({ code: 'key_kept', message: `${message} If such a key was stolen, run 'eraf cert revoke --name NAME'.` })
  }
  return revocations
}

function warnOfRows(path: string, rows: Row[], warn: OnWarning): void {
  const missing = rows.filter(
    ({ certificate, revocation, notAfter }) => !certificate && !revocation && +notAfter > Date.now(),
  )
  if (missing.length > 0) {
    const message = `${printable(path)} lists valid certificates whose files are missing: ${namesOf(missing)}.`
    const next = "Adopt their files too. Until then only 'eraf cert revoke --serial S --force' revokes them."
    warn({ code: 'certificate_missing', message: `${message} ${next}` })
  }
  const held = rows.filter(({ isOnHold }) => isOnHold)
  if (held.length > 0) warn({ code: 'hold', message: `What was on hold is now revoked for good: ${namesOf(held)}.` })
}

/** An index that was cut short has lost revocations too. */
function warnOfUnlisted(path: string, rows: Row[], own: [Certificate, file: string][], warn: OnWarning): void {
  const listed = new Set(rows.map(({ serialNumber }) => serialNumber))
  const unlisted = own.filter(([each, file]) => isBelow(dirname(path), file) && !listed.has(each.serialNumber))
  if (unlisted.length === 0) return
  const message = `${printable(path)} lacks certificates of its folder: ${namesOf(unlisted.map(([each]) => each))}.`
  warn({
    code: 'index_incomplete',
    message: `${message} If it is damaged, restore it and adopt again: they may be revoked.`,
  })
}

export const isBelow = (folder: string, path: string): boolean => !relative(folder, path).startsWith('..')

function namesOf(rows: { subject: string; serialNumber: string }[]): string {
  const shown = rows
    .slice(0, 10)
    .map(({ subject, serialNumber }) => `${printable(subject.slice(0, 120))} (${serialNumber})`)
  return shown.join(', ') + (rows.length > 10 ? ` and ${rows.length - 10} more` : '')
}
