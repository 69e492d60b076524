// The file in which a list is published.
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { readParts } from '@eraf/keys/parts'
import { readFileBytes, saveOnce, updateBytes } from '@eraf/node-fs'
import { MAX_LIST_FILE_LENGTH, parseRevocationLists, type RevocationList } from '@eraf/x509'
import { hasCode } from '../errors.js'

/** The lists in a file. If git left conflict markers in it, those of both sides. */
export async function readListFile(path: string): Promise<RevocationList[]> {
  const bytes = await readFileBytes(path, { maxBytes: MAX_LIST_FILE_LENGTH })
  return naming(path, () => listsIn(bytes))
}

export const listsIn = (bytes: Uint8Array): RevocationList[] =>
  sidesOf(bytes).flatMap((side) => parseRevocationLists(side))

/** What a file holds that is about to be replaced, which must be lists and nothing else. None, if it is not there. */
export async function readPublished(path: string): Promise<{ lists: RevocationList[]; isConflict: boolean }> {
  const bytes = await readFileBytes(path, { maxBytes: MAX_LIST_FILE_LENGTH }).catch((error) => {
    if (hasCode(error, 'file_not_found')) return new Uint8Array()
    throw error
  })
  const sides = bytes.length === 0 ? [] : sidesOf(bytes)
  const lists = naming(path, () =>
    sides.flatMap((side) => {
      const found = parseRevocationLists(side)
      const other = readParts(side).find(({ kind }) => kind !== 'crl')
      if (other)
        throw new ErafError('invalid_crl', `The file also holds ${other.what}.`, 'Keep the list in a file by itself.')
      return found
    }),
  )
  return { lists, isConflict: sides.length > 1 }
}

/** Returns whether the file is new. A web server hands out DER, so a file in that form stays so. */
export async function writeListFile(path: string, list: RevocationList): Promise<boolean> {
  try {
    await updateBytes(path, (bytes) => (bytes[0] === 0x30 ? list.der : list.toPem()), {
      maxBytes: MAX_LIST_FILE_LENGTH,
    })
    return false
  } catch (error) {
    if (!hasCode(error, 'file_not_found')) throw error
  }
  return (await saveOnce(path, list.toPem(), { mode: 0o644 })) || writeListFile(path, list)
}

const CONFLICT = /^<{7}[^\n]*\n(.*?)(?:^\|{7}.*?)?^={7}\r?\n(.*?)^>{7}[^\n]*(?:\n|$(?!.))/gms

/** Git marks only the lines that differ, so each side is the file with its half of every conflict. */
function sidesOf(bytes: Uint8Array): Uint8Array[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (bytes[0] === 0x30 || !buffer.includes('<<<<<<<')) return [bytes]
  const text = buffer.toString('latin1')
  return ['$1', '$2']
    .map((half) => Buffer.from(text.replace(CONFLICT, half), 'latin1'))
    .filter(({ length }) => length > 0)
}

function naming<T>(path: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    throw new ErafError(error.code, `${printable(path)}: ${error.reason}`, error.hint, { cause: error })
  }
}
