// What an index of this CA says: its revocations, and what seems to be missing from it or from its folder.
import { dirname } from 'node:path'
import { listSome } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { ListEntry, OnWarning } from '@eraf/x509'
import { isBelow, type OwnRow } from './index-owners.js'
import type { FoundCertificate } from './sources.js'

/**
 * In a record, a revocation covers every certificate with that key. But OpenSSL and easy-rsa revoke an old certificate
 * to renew it, and the new one, for the same key, is meant to work. So without a reason, such a row is `superseded`.
 */
export function revocationsIn(rows: OwnRow[], warn: OnWarning): ListEntry[] {
  const keysInUse = new Set<string | undefined>()
  const [revocations, renewed]: [ListEntry[], OwnRow[]] = [[], []]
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

/** Warns of certificates without a file, of files without a row, and of holds. */
export function warnOfGaps(path: string, rows: OwnRow[], own: Set<FoundCertificate>, warn: OnWarning): void {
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

const namesOf = (rows: { subject: string; serialNumber: string }[]): string =>
  listSome(rows.map(({ subject, serialNumber }) => `${printable(subject.slice(0, 120))} (${serialNumber})`))
