import { ErafError } from '@eraf/core'

/** Bytes in a file of certificates, keys or PKCS#12. An operating system's whole trust store takes a quarter. */
const MAX_FILE_LENGTH = 1024 * 1024
/** Bytes in one certificate or signing request. No field could hold a longer one. */
const MAX_CERTIFICATE_LENGTH = 0xffff
/** Certificates in one file, and entries in one PKCS#12 file. */
const MAX_CERTIFICATES = 1000
/** Certificates from a leaf to its root, both included. */
export const MAX_CHAIN_LENGTH = 10
/** Possible issuers tried for one chain. Certificates that sign each other allow exponentially many paths. */
export const MAX_ISSUERS_TRIED = 100
/** Comparisons of a name with a name constraint, over all the paths that are tried for one chain. */
export const MAX_NAME_COMPARISONS = 0x10000
/** A name or constraint counts once for each run of this many characters. Every valid host counts once. */
export const NAME_UNIT_LENGTH = 256
/** Entries in one revocation list. */
const MAX_REVOKED = 1_000_000
/** Bytes in a file that holds a revocation list. 1,000,000 entries with reasons take up to 75 MB as PEM. */
export const MAX_LIST_FILE_LENGTH = 96 * 1024 * 1024
/** The lifetime of a certificate or list that we sign. */
export const MAX_DAYS = 36_500
/** Names in a certificate that we issue. */
export const MAX_ISSUED_NAMES = 100

export function checkFileLength(length: number): void {
  if (length <= MAX_FILE_LENGTH) return
  throw new ErafError('too_large', 'The file is larger than 1 MiB.', 'Check that it is the right file.')
}

export function checkCertificateLength(length: number): void {
  if (length <= MAX_CERTIFICATE_LENGTH) return
  throw new ErafError(
    'too_large',
    'A certificate or request is larger than 65,535 bytes.',
    'Check that it is the right file.',
  )
}

export function checkCertificateCount(count: number): void {
  if (count <= MAX_CERTIFICATES) return
  throw new ErafError('too_large', 'The file has more than 1,000 entries.', 'Keep only the certificates you need.')
}

export function checkRevokedCount(count: number): void {
  if (count <= MAX_REVOKED) return
  throw new ErafError(
    'too_large',
    'A revocation list has more than 1,000,000 entries.',
    'Check that it is the right file. A CA that has revoked this many must move its fleet to a new one.',
  )
}
