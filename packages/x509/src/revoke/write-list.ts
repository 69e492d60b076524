// Writes a CRL (RFC 5280 section 5).
import type { PrivateKey } from '@eraf/keys'
import {
  children,
  contextTag,
  element,
  enumerated,
  explicit,
  INTEGER,
  integer,
  outline,
  SEQUENCE,
  sequence,
  time,
} from '@eraf/keys/der'
import { writePem } from '@eraf/keys/pem'
import { hexToBytes } from '@noble/hashes/utils.js'
import { EXTENSION } from '../certificate/extensions.js'
import { type IssuerName, writeSigned } from '../issue/write-certificate.js'
import { EXTENSIONS, extension, extensionsIn } from '../issue/write-extensions.js'
import type { ListDetails } from './read-list.js'

/** The next list of a CA: the `previous` one with more entries, each the hex of a serial number's encoding. */
export interface NextList {
  previous: ListDetails | undefined
  serials: readonly string[]
  reasonCode: number
  notBefore: number
  notAfter: number
}

const bytesOfHex = (hex: string): Uint8Array => hexToBytes(hex.length % 2 ? `0${hex}` : hex)

export async function writeList(issuer: IssuerName, key: PrivateKey, next: NextList): Promise<string> {
  const { previous, serials, reasonCode } = next
  const now = Date.now()
  // Section 5.3.1: "unspecified" is said by leaving the reason out.
  const details = [...time(now), ...(reasonCode ? [sequence(extension('reasonCode', enumerated(reasonCode)))] : [])]
  const entries: Uint8Array[] = serials.map((serial) => sequence(element(INTEGER, hexToBytes(serial)), details))
  // The old entries and extensions are carried over as they are, so that nothing in them is lost.
  if (previous?.entries?.content.length) entries.unshift(previous.entries.content)
  const fields = previous ? children(outline(previous.signed.content)) : []
  const extensions = extensionsIn(fields.find((field) => contextTag(field) === 0))
  extensions.set(EXTENSION.authorityKeyIdentifier, issuer.keyIdExtension)
  const number = (previous?.number ?? 0n) + 1n
  extensions.set(EXTENSIONS.cRLNumber, extension('cRLNumber', integer(bytesOfHex(number.toString(16)))))
  // Of two lists, OpenSSL takes the one with the later date.
  const thisUpdate = Math.min(now, Math.max(next.notBefore, (previous?.thisUpdate ?? 0) + 1000))

  const der = await writeSigned(key, (algorithm) =>
    sequence(
      integer(1),
      algorithm,
      issuer.subject,
      time(thisUpdate),
      time(next.notAfter),
      entries.length > 0 ? element(SEQUENCE, entries) : [],
      explicit(0, element(SEQUENCE, [...extensions.values()])),
    ),
  )
  return writePem('X509 CRL', der)
}
