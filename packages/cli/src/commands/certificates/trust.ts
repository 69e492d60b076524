// --trust and --crl.
import {
  MAX_LIST_FILE_LENGTH,
  parseRevocationLists,
  type RevocationList,
  readTrust as readTrustFiles,
  type Trust,
} from '@eraf/x509'
import { fileName } from '../../frame/values.js'
import { nameOf, readKept } from '../../io/input.js'
import { about } from '../../io/report.js'
import { warn } from '../../io/terminal.js'
import type { Opener } from '../shared/open.js'

export const TRUST = {
  trust: {
    value: 'ROOTS',
    repeats: true,
    parse: fileName,
    help: 'root certificates to trust, or a container with them',
  },
  crl: { value: 'F', repeats: true, parse: fileName, help: 'a list of revoked certificates' },
} as const

/** The roots and lists that --trust names. `opener` opens a sealed container among them. */
export async function readTrust(args: { trust: string[] }, opener?: Opener): Promise<Trust | undefined> {
  if (args.trust.length === 0) return undefined
  const files = []
  for (const path of args.trust) files.push({ name: nameOf(path), bytes: await readKept(path, MAX_LIST_FILE_LENGTH) })
  const open = opener?.hasKey ? (bytes: Uint8Array) => opener.openEither(bytes) : undefined
  return readTrustFiles(files, { open, onWarning: ({ message }) => warn(message) })
}

/** The revocation lists of --crl; `undefined` if there are none. */
export async function readCrls(args: { crl: string[] }): Promise<RevocationList[] | undefined> {
  const lists: RevocationList[] = []
  for (const path of args.crl) {
    const file = await readKept(path, MAX_LIST_FILE_LENGTH)
    lists.push(...(await about(nameOf(path), () => parseRevocationLists(file))))
  }
  return lists.length > 0 ? lists : undefined
}
