// Decides which indexes are this CA's, and what their revocations mean.
import { dirname, relative } from 'node:path'
import { ErafError } from '@eraf/core'
import { listSome } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { Certificate, ListEntry, OnWarning } from '@eraf/x509'
import { groupBy } from '../collections.js'
import type { IndexRow } from './openssl-index.js'
import type { FoundCertificate, Sources } from './sources.js'

interface Row extends IndexRow {
  /** Its certificate, if that was among the sources and is this CA's. */
  certificate: Certificate | undefined
}

/** The indexes of this CA, with their revocations. An index is not signed, so its certificates tell whose it is. */
export function ownIndexes(
  indexes: Sources['indexes'],
  { all, own, ca }: { all: FoundCertificate[]; own: Set<FoundCertificate>; ca: Certificate },
  warn: OnWarning,
): { path: string; revocations: ListEntry[] }[] {
  // CAs that count from 1 share serial numbers.
  const idOf = ({ serialNumber, notAfter }: IndexRow | Certificate): string => `${serialNumber} ${+notAfter}`
  const known = groupBy(all, ({ certificate }) => idOf(certificate))
  const matchesOf = (row: IndexRow): FoundCertificate[] =>
    (known.get(idOf(row)) ?? []).filter(({ certificate }) => hasSameName(row, certificate))
  const ofCa = all.filter(
    ({ certificate }) => certificate.isAuthority && certificate.keyFingerprint === ca.keyFingerprint,
  )
  const foldersWithCa = ofCa.flatMap(({ paths }) => paths.map(dirname))

  return indexes.flatMap(({ path, rows: given }) => {
    const rows = given.map((row) => ({
      ...row,
      certificate: matchesOf(row).find((each) => own.has(each))?.certificate,
    }))
    const [other] = given.flatMap(matchesOf)
    if (rows.some(({ certificate }) => certificate) || (!other && foldersWithCa.includes(dirname(path)))) {
      warnOfGaps(path, rows, own, warn)
      return { path, revocations: revocationsIn(rows, warn) }
    }
    if (other) {
      const message = `${printable(path)} is the index of another CA, "${other.certificate.issuer}".`
      warn({ code: 'other_authority', message: `${message} Adopt it with that CA.` })
    } else if (rows.length > 0) {
      const reason = `Nothing shows whose index ${printable(path)} is: none of its certificates is among the sources.`
      throw new ErafError('not_issued', reason, "Give the CA's whole folder.")
    }
    return []
  })
}

/** OpenSSL escapes all but plain ASCII in a subject, so only such a name can be compared. */
const hasSameName = ({ subject }: IndexRow, { commonName = '' }: Certificate): boolean =>
  !/^[\w .*@-]+$/.test(commonName) || `${subject}/`.includes(`/CN=${commonName}/`) || subject.includes('+')

/**
 * In a record, a revocation covers every certificate with that key. But OpenSSL and easy-rsa revoke an old certificate
 * to renew it, and the new one, for the same key, is meant to work. So without a reason, such a row is `superseded`.
 */
function revocationsIn(rows: Row[], warn: OnWarning): ListEntry[] {
  const keysInUse = new Set<string | undefined>()
  const [revocations, renewed]: [ListEntry[], Row[]] = [[], []]
  for (const row of rows.toReversed()) {
    const { revocation, certificate } = row
    const wasRenewed = revocation?.reason === 'unspecified' && keysInUse.has(certificate?.keyFingerprint)
    if (wasRenewed) renewed.push(row)
    if (revocation) revocations.push(wasRenewed ? { ...revocation, reason: 'superseded' } : revocation)
    else if (certificate) keysInUse.add(certificate.keyFingerprint)
  }
  if (renewed.length > 0) {
    const message = `A later certificate for the same key stays valid, although an earlier one is revoked: ${namesOf(renewed)}.`
    warn({ code: 'key_kept', message: `${message} If such a key was stolen, run 'eraf cert revoke --name NAME'.` })
  }
  return revocations
}

function warnOfGaps(path: string, rows: Row[], own: Set<FoundCertificate>, warn: OnWarning): void {
  const missing = rows.filter((row) => !row.certificate && !row.revocation && +row.notAfter > Date.now())
  if (missing.length > 0) {
    const message = `${printable(path)} lists valid certificates whose files are missing: ${namesOf(missing)}.`
    const next = "Adopt their files too. Until then only 'eraf cert revoke --serial S --force' revokes them."
    warn({ code: 'certificate_missing', message: `${message} ${next}` })
  }
  const held = rows.filter(({ isOnHold }) => isOnHold)
  if (held.length > 0) warn({ code: 'hold', message: `What was on hold is now revoked for good: ${namesOf(held)}.` })

  // A truncated index has lost revocations too.
  const serials = new Set(rows.map(({ serialNumber }) => serialNumber))
  const inFolder = [...own].filter(({ paths }) => paths.some((each) => isBelow(dirname(path), each)))
  const unlisted = inFolder.map(({ certificate }) => certificate).filter((each) => !serials.has(each.serialNumber))
  if (unlisted.length > 0) {
    const message = `${printable(path)} lacks certificates of its folder: ${namesOf(unlisted)}.`
    const next = 'If it is damaged, restore it and adopt again: they may be revoked.'
    warn({ code: 'index_incomplete', message: `${message} ${next}` })
  }
}

export const isBelow = (folder: string, path: string): boolean => !relative(folder, path).startsWith('..')

const namesOf = (rows: { subject: string; serialNumber: string }[]): string =>
  listSome(rows.map(({ subject, serialNumber }) => `${printable(subject.slice(0, 120))} (${serialNumber})`))
