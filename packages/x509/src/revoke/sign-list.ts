// Writes a revocation list (RFC 5280 section 5).
import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { children, contextTag, element, explicit, integer, outline, sequence, TAG, time } from '@eraf/keys/internal/der'
import { hexToBytes } from '@noble/hashes/utils.js'
import { invalidArgument, timeOf } from '../arguments.js'
import { describe, detailsOf } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import { checkIssuer, type Issuer } from '../issue/issuer.js'
import { validityOf } from '../issue/order.js'
import { nameOf } from '../issue/sign-order.js'
import { writeSigned } from '../issue/write-certificate.js'
import { EXTENSIONS, extension, extensionsIn } from '../issue/write-extensions.js'
import { checkRevokedCount, MAX_LIST_FILE_LENGTH } from '../limits.js'
import { type ListEntry, writeEntry } from './entry.js'
import { listDetails, RevocationList } from './revocation-list.js'

/** What a new revocation list says. */
export interface ListOptions {
  /** Everything that it revokes, each serial number once. */
  entries: Iterable<ListEntry>
  /** The CRL number. It must be above that of every earlier list. */
  number: bigint
  /** How long it is current. Default: 30. */
  days?: number | undefined
  /** When it starts. Default: five minutes ago. Of two lists, OpenSSL takes the one that starts later. */
  thisUpdate?: Date | undefined
  /** An earlier list of this CA, whose other extensions, such as its distribution point, are kept. Its entries are not. */
  like?: RevocationList | undefined
}

/** Signs a list with exactly these entries. A CA that has expired can still do so. */
export async function signList(issuer: Issuer, options: ListOptions): Promise<RevocationList> {
  checkIssuer(issuer)
  checkOptions(options, ['entries', 'number', 'days', 'thisUpdate', 'like'])
  if (typeof options?.entries?.[Symbol.iterator] !== 'function') {
    throw invalidArgument('The entries are missing.', 'Pass a list of them, which may be empty.')
  }
  return writeList(issuer, options)
}

/** The entries of `previous` are carried over byte for byte, so that nothing in them is lost. */
export async function writeList(
  issuer: Issuer,
  options: ListOptions,
  previous?: RevocationList,
): Promise<RevocationList> {
  checkMaySign(issuer)
  const old = previous && listDetails(previous)
  const { notBefore, notAfter } = validityOf(options.days ?? 30)
  const afterOld = Math.min(Date.now(), Math.max(notBefore, (old?.thisUpdate ?? 0) + 1000))
  const thisUpdate = options.thisUpdate === undefined ? afterOld : timeOf(options.thisUpdate)

  const entries = old?.entries?.content.length ? [old.entries.content] : []
  let count = previous?.size ?? 0
  for (const entry of options.entries) {
    checkRevokedCount(++count)
    entries.push(writeEntry(entry))
  }
  const name = nameOf(issuer.certificate)
  const like = options.like && children(outline(listDetails(options.like).signed.content))
  const extensions = extensionsIn(like?.find((each) => contextTag(each) === 0))
  extensions.set(EXTENSIONS.authorityKeyIdentifier, name.keyIdExtension)
  extensions.set(EXTENSIONS.cRLNumber, numberExtension(options.number))

  const der = await writeSigned(issuer.key, (algorithm) =>
    sequence(
      integer(1),
      algorithm,
      name.subject,
      time(thisUpdate),
      time(notAfter),
      entries.length > 0 ? element(TAG.SEQUENCE, entries) : [],
      explicit(0, element(TAG.SEQUENCE, [...extensions.values()])),
    ),
  )
  // As PEM with CRLF, 48 bytes take 66.
  if ((der.length / 48) * 66 > MAX_LIST_FILE_LENGTH - 1024) {
    throw new ErafError('too_large', 'The list would be too large to read again.', 'Move the fleet to a new CA.')
  }
  return new RevocationList(der)
}

function numberExtension(number: bigint): Uint8Array {
  // Section 5.2.3 allows 20 bytes.
  if (typeof number !== 'bigint' || number < 0n || number >= 2n ** 159n) {
    throw invalidArgument('The number of the list is not valid.', 'Give a bigint that is 0 or more, of up to 20 bytes.')
  }
  return extension('cRLNumber', integer(hexToBytes(number.toString(16).padStart(40, '0'))))
}

function checkMaySign({ certificate }: Issuer): void {
  if (allowsKeyUsage(detailsOf(certificate), KEY_USAGE.cRLSign)) return
  const reason = `The CA ${describe(certificate)} has a key usage that does not allow signing revocation lists.`
  throw new ErafError('cannot_issue', reason, 'Have its certificate made again with cRLSign.')
}
