import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { eachChild, ensure, reading } from '@eraf/keys/internal/der'
import type { Part } from '@eraf/keys/parts'
import { writePem } from '@eraf/keys/pem'
import { parseSerialNumber } from '../certificate/serial-number.js'
import { withParts } from '../read/parse-certificates.js'
import { type ListEntry, readEntry } from './entry.js'
import { type ListDetails, readList } from './read-list.js'

/** Revocation lists as PEM, DER or PKCS#7, as objects, or as a list of any of these. */
export type RevocationInput = BytesOrText | RevocationList | readonly (BytesOrText | RevocationList)[]

export let listDetails: (list: RevocationList) => ListDetails

/** A parsed certificate revocation list (CRL). Parsing does not verify it: `check` does. Its text is safe to print. */
export class RevocationList {
  readonly #details: ListDetails
  /** As in `O=Example, CN=Example CA`. */
  readonly issuer: string
  readonly thisUpdate: Date
  /** When it stops being current, if it says. */
  readonly nextUpdate: Date | undefined
  /** The CRL number, if it has one. */
  readonly number: bigint | undefined
  /** How many certificates it revokes. */
  readonly size: number

  /** Reads exactly one DER list. `parseRevocationLists` reads every other form. */
  constructor(der: Uint8Array) {
    const details = reading(() => {
      ensure(der instanceof Uint8Array)
      return readList(new Uint8Array(der))
    }, damagedList)
    this.#details = details
    this.issuer = details.issuer.text
    this.thisUpdate = new Date(details.thisUpdate)
    this.nextUpdate = details.nextUpdate === undefined ? undefined : new Date(details.nextUpdate)
    this.number = details.number
    this.size = details.serials.size
  }

  static {
    listDetails = (list) => list.#details
  }

  /** Whether it names this serial number, in hex. */
  has(serialNumber: string): boolean {
    return this.#details.serials.has(parseSerialNumber(serialNumber))
  }

  /** What it revokes, one entry at a time. */
  *entries(): Generator<ListEntry> {
    const { entries } = this.#details
    for (const entry of entries ? eachChild(entries) : []) yield reading(() => readEntry(entry), damagedList)
  }

  /** A copy of the encoding. */
  get der(): Bytes {
    return new Uint8Array(this.#details.der)
  }

  /** PEM in lines of 64 that end in LF. */
  toPem(): string {
    return writePem('X509 CRL', this.#details.der)
  }
}

/** The revocation lists in the input. Other parts are ignored. Throws for a file without any list. */
export function parseRevocationLists(input: RevocationInput): RevocationList[] {
  const files: readonly (BytesOrText | RevocationList)[] = Array.isArray(input) ? input : [input]
  if (files.length === 0) throw noList('The list of files')
  return files.flatMap((file) => {
    const lists = file instanceof RevocationList ? [file] : withParts(file, listsAmong)
    if (lists.length === 0) throw noList('The file')
    return lists
  })
}

export function listsAmong(parts: readonly Part[]): RevocationList[] {
  // DER that is cut short is taken for a certificate, and may have been a list.
  if (parts.some(({ kind, damaged }) => damaged && (kind === 'certificate' || kind === 'pkcs7'))) throw damagedList()
  return parts.filter(({ kind }) => kind === 'crl').map(({ bytes }) => new RevocationList(bytes))
}

function damagedList(): ErafError {
  return new ErafError('invalid_crl', 'A revocation list is damaged or incomplete.', 'Get a fresh copy of it.')
}

function noList(what: string): ErafError {
  const hint = 'Give a CRL as PEM or DER, such as `eraf cert revoke` writes.'
  return new ErafError('invalid_crl', `${what} holds no revocation list.`, hint)
}
