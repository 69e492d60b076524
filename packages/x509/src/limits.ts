import { ErafError } from '@eraf/core'

/** Certificates from a leaf to its root, both included. */
export const MAX_CHAIN_LENGTH = 10
/** Possible issuers tried for one chain. Certificates that sign each other allow exponentially many paths. */
export const MAX_ISSUERS_TRIED = 100
/** Comparisons of a name with a name constraint, over all the paths that are tried for one chain. */
export const MAX_NAME_COMPARISONS = 0x10000
/** A name or constraint counts once for each run of this many characters. Every valid host counts once. */
export const NAME_UNIT_LENGTH = 256
/** Bytes in a file that holds a revocation list. 1,000,000 entries with reasons take up to 75 MB as PEM. */
export const MAX_LIST_FILE_LENGTH = 96 * 2 ** 20
/** The lifetime of a certificate or list that we sign. */
export const MAX_DAYS = 36_500
/** Alternative names, or permitted names, in a certificate that we issue. */
export const MAX_ISSUED_NAMES = 100

const WRONG_FILE = 'Check that it is the right file.'
const NEW_CA = 'A CA that has revoked this many must move its fleet to a new one.'

const LIMITS = {
  // An operating system's whole trust store takes a quarter of this.
  fileLength: [2 ** 20, 'The file is larger than 1 MiB.', WRONG_FILE],
  fileEntries: [1000, 'The file has more than 1,000 entries.', 'Keep only the certificates you need.'],
  // No field could hold a longer one.
  certificateLength: [0xffff, 'A certificate or request is larger than 65,535 bytes.', WRONG_FILE],
  issuedNames: [MAX_ISSUED_NAMES, 'There are more than 100 alternative names.', 'Issue several certificates.'],
  listEntries: [1_000_000, 'A revocation list has more than 1,000,000 entries.', `${WRONG_FILE} ${NEW_CA}`],
  writtenListLength: [MAX_LIST_FILE_LENGTH - 1024, 'The list would be too large to read again.', NEW_CA],
} as const

export function checkLimit(limit: keyof typeof LIMITS, amount: number): void {
  const [most, reason, hint] = LIMITS[limit]
  if (amount > most) throw new ErafError('too_large', reason, hint)
}
