// --trust and --crl.
import { parseRevocationLists, type RevocationList, type Trust } from '@eraf/x509'
import { MAX_LIST_FILE_LENGTH, readTrust as readTrustFiles } from '@eraf/x509/internal'
import { fileName } from '../../frame/values.js'
import { inspectFile } from '../../io/containers.js'
import { parseFile, readProtected } from '../../io/input.js'
import { nameOf } from '../../io/report.js'
import { onWarning } from '../../io/terminal.js'
import type { Opener } from '../shared/open.js'

export const TRUST = {
  value: 'ROOTS',
  repeats: true,
  parse: fileName,
  help: 'roots to trust, or a container with them',
} as const
export const CRL = { value: 'F', repeats: true, parse: fileName, help: 'a list of revoked certificates' } as const

/** The roots and lists in these files. `opener` opens a sealed container among them. */
export async function readTrust(paths: string[], opener: Opener): Promise<Trust | undefined> {
  if (paths.length === 0) return undefined
  const files = []
  for (const path of paths) files.push({ name: nameOf(path), bytes: await readProtected(path, MAX_LIST_FILE_LENGTH) })
  const open = async (bytes: Uint8Array) => opener.openEither(await inspectFile(bytes))
  return readTrustFiles(files, { open: opener.hasKey ? open : undefined, onWarning })
}

/** The revocation lists in these files; `undefined` if there are none. */
export async function readCrls(paths: string[]): Promise<RevocationList[] | undefined> {
  const lists: RevocationList[] = []
  for (const path of paths) lists.push(...(await parseFile(path, parseRevocationLists, MAX_LIST_FILE_LENGTH)))
  return lists.length > 0 ? lists : undefined
}
