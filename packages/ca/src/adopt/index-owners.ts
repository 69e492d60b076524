// Decides whose an index is. It is not signed, so the certificates that it lists must show that.
import { dirname, relative, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { Certificate, OnWarning } from '@eraf/x509'
import { groupBy } from '../collections.js'
import type { IndexRow } from './openssl-index.js'
import type { FoundCertificate, Sources } from './sources.js'

/** A row of one of this CA's indexes. */
export interface OwnRow extends IndexRow {
  /** Its certificate, if that was among the sources and is this CA's. */
  certificate: Certificate | undefined
}

/** The indexes of this CA. Another CA's gives a warning, and one whose CA cannot be told is refused. */
export function ownIndexes(
  indexes: Sources['indexes'],
  { all, own, ca }: { all: FoundCertificate[]; own: Set<FoundCertificate>; ca: Certificate },
  warn: OnWarning,
): { path: string; rows: OwnRow[] }[] {
  const known = groupBy(all, ({ certificate }) => idOf(certificate))
  const matchesOf = (row: IndexRow): FoundCertificate[] =>
    (known.get(idOf(row)) ?? []).filter(({ certificate }) => hasSameName(row, certificate))
  const hasKeyOfCa = ({ certificate }: FoundCertificate): boolean =>
    certificate.isAuthority && certificate.keyFingerprint === ca.keyFingerprint
  // `openssl ca -selfsign` lists a root in its own index.
  const isOwn = (found: FoundCertificate): boolean =>
    own.has(found) || (hasKeyOfCa(found) && found.certificate.issuer === ca.subject)
  const foldersWithCa = all.filter(hasKeyOfCa).flatMap(({ paths }) => paths.map(dirname))
  const likeliest = likeliestMatches(indexes, all, matchesOf)

  return indexes.flatMap(({ path, rows }) => {
    const evidence = rows.map((row) => likeliest(path, row)).filter((matches) => matches.length > 0)
    const [other] = evidence.find((matches) => !matches.some(isOwn)) ?? []
    if (evidence.some((matches) => matches.every(isOwn)) || (!other && foldersWithCa.includes(dirname(path)))) {
      const certificateOf = (row: IndexRow) => matchesOf(row).find(isOwn)?.certificate
      return { path, rows: rows.map((row) => ({ ...row, certificate: certificateOf(row) })) }
    }
    if (other) {
      const message = `${printable(path)} is the index of another CA, "${other.certificate.issuer}".`
      warn({ code: 'other_authority', message: `${message} Adopt it with that CA.` })
    } else if (rows.length > 0) {
      const why = evidence.length > 0 ? 'it fits the certificates of two CAs' : 'its certificates were not found'
      const reason = `Nothing shows whose index ${printable(path)} is: ${why}.`
      throw new ErafError('not_issued', reason, "Give this CA's whole folder, and nothing of another CA.")
    }
    return []
  })
}

/** CAs that count from 1 share serial numbers. */
const idOf = ({ serialNumber, notAfter }: IndexRow | Certificate): string => `${serialNumber} ${+notAfter}`

/** OpenSSL escapes all but plain ASCII in a subject, so only such a name can be compared. */
const hasSameName = ({ subject }: IndexRow, { commonName = '' }: Certificate): boolean =>
  !/^[\w .*@-]+$/.test(commonName) || `${subject}/`.includes(`/CN=${commonName}/`) || subject.includes('+')

/**
 * Two CAs that one script runs can issue the same name and serial number in the same second, so a row can match a
 * certificate of each. The function returned keeps the matches that the index at `path` most likely means: those in its
 * folder, or else those that no other index has in its folder and lists.
 */
function likeliestMatches(
  indexes: Sources['indexes'],
  all: FoundCertificate[],
  matchesOf: (row: IndexRow) => FoundCertificate[],
): (path: string, row: IndexRow) => FoundCertificate[] {
  const folderOf = (path: string): string => resolve(dirname(path))
  const deepestFirst = indexes.map(({ path }) => folderOf(path)).sort((a, b) => b.length - a.length)
  const indexFoldersOf = ({ paths }: FoundCertificate): string[] =>
    paths.flatMap((path) => deepestFirst.find((folder) => isBelow(folder, path)) ?? [])
  const matchesBeside = (path: string, row: IndexRow): FoundCertificate[] =>
    matchesOf(row).filter((found) => indexFoldersOf(found).includes(folderOf(path)))
  const claimed = new Set(indexes.flatMap(({ path, rows }) => rows.flatMap((row) => matchesBeside(path, row))))
  const foldersInUse = new Set(all.flatMap(indexFoldersOf))

  return (path, row) => {
    // An index with no certificate around it, such as a backup, describes those of another folder.
    if (!foldersInUse.has(folderOf(path))) return matchesOf(row)
    const beside = matchesBeside(path, row)
    return beside.length > 0 ? beside : matchesOf(row).filter((found) => !claimed.has(found))
  }
}

export const isBelow = (folder: string, path: string): boolean => !relative(folder, path).startsWith('..')
