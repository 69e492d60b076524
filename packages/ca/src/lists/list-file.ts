// The file in which a list is published.
import { ErafError } from '@eraf/core'
import { about, errorAbout, ifRefused, isErafError } from '@eraf/core/internal'
import { decodeText, utf8 } from '@eraf/core/utils'
import { readParts } from '@eraf/keys/parts'
import { readFileBytes, saveOnce, updateBytes } from '@eraf/node-fs'
import { type Certificate, parseRevocationLists, type RevocationList } from '@eraf/x509'
import { isSignedBy, MAX_LIST_FILE_LENGTH } from '@eraf/x509/internal'

export interface ListInFile {
  path: string
  list: RevocationList
}

/** A file in which the CA publishes its list. A missing or empty one has no lists. */
export interface PublishedFile {
  path: string
  lists: RevocationList[]
  /** Whether it has git's conflict markers. */
  hasConflict: boolean
}

const LIMIT = { maxBytes: MAX_LIST_FILE_LENGTH }
const DER_SEQUENCE = 0x30
const CONFLICT = /^<{7}[^\n]*\n(.*?)(?:^\|{7}.*?)?^={7}\r?\n(.*?)^>{7}[^\n]*(?:\n|$(?!.))/gms

/** The lists in a file. If git left conflict markers in it, those of both sides. */
export async function readListFile(path: string): Promise<RevocationList[]> {
  const bytes = await readFileBytes(path, LIMIT)
  return about(path, () => listsIn(bytes))
}

export const listsIn = (bytes: Uint8Array): RevocationList[] =>
  sidesOf(bytes).flatMap((side) => parseRevocationLists(side))

/** The next list replaces the file, so it throws `invalid_crl` if that holds anything but this CA's lists. */
export async function readPublished(path: string, ca: Certificate): Promise<PublishedFile> {
  const bytes = await readFileBytes(path, LIMIT).catch(ifRefused(new Uint8Array(), 'file_not_found'))
  const sides = bytes.length === 0 ? [] : sidesOf(bytes)
  const hint = 'Name another file with --crl, or move this one away: the record has all that this CA revoked.'
  try {
    const lists = sides.flatMap((side) => parseRevocationLists(side))
    const other = sides.flatMap((side) => readParts(side)).find(({ kind }) => kind !== 'crl')
    if (other) throw new ErafError('invalid_crl', `The file also holds ${other.what}.`, hint)
    for (const list of lists) {
      if (await isSignedBy(list, ca)) continue
      const whose = list.issuer === ca.subject ? 'a list that this CA did not sign' : `the list of "${list.issuer}"`
      throw new ErafError('invalid_crl', `The file holds ${whose}.`, hint)
    }
    return { path, lists, hasConflict: sides.length > 1 }
  } catch (error) {
    throw errorAbout(path, error, isErafError(error, 'invalid_crl') ? hint : undefined)
  }
}

/** Returns whether the file is new. A file in DER stays DER, which is what a web server must hand out. */
export async function writeListFile(path: string, list: RevocationList): Promise<boolean> {
  const updating = updateBytes(path, (bytes) => (bytes[0] === DER_SEQUENCE ? list.der : list.toPem()), LIMIT)
  if (await updating.then(() => true, ifRefused(false, 'file_not_found'))) return false
  return (await saveOnce(path, list.toPem(), { mode: 0o644 })) || writeListFile(path, list)
}

/** Git marks only the lines that differ, so each side is the file with its half of every conflict. */
function sidesOf(bytes: Uint8Array): Uint8Array[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (bytes[0] === DER_SEQUENCE || !buffer.includes('<<<<<<<')) return [bytes]
  const text = decodeText(bytes)
  return ['$1', '$2'].map((half) => utf8(text.replace(CONFLICT, half))).filter(({ length }) => length > 0)
}
