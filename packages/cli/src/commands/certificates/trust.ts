import { ErafError } from '@eraf/core'
import type { Certificate, RevocationList } from '@eraf/x509'
import { inspectIfContainer } from '../../credentials/key-files.js'
import { fileName } from '../../frame/values.js'
import { nameOf, readKept } from '../../io/input.js'
import { about } from '../../io/report.js'

export const TRUST = {
  trust: { value: 'ROOTS', repeats: true, parse: fileName, help: 'the root certificates to trust' },
  crl: { value: 'F', repeats: true, parse: fileName, help: 'a list of revoked certificates' },
} as const

interface Trust {
  roots: Certificate[]
  lists: RevocationList[]
}

/** A list of 100,000 revoked certificates takes up to 11 MB. */
const MAX_LIST_FILE_LENGTH = 32 * 1024 * 1024

const trustOfRun = new WeakMap<object, Promise<Trust>>()

/** The roots that --trust names: files of certificates, or an authority's container. */
export async function readTrust(args: { trust: string[] }): Promise<Certificate[] | undefined> {
  return args.trust.length > 0 ? (await readTrustOnce(args)).roots : undefined
}

/** The revocation lists of --crl, and those inside --trust; `undefined` if there are none. Call it once for a run. */
export async function readCrls(args: { trust?: string[]; crl: string[] }): Promise<RevocationList[] | undefined> {
  const lists = args.trust?.length ? [...(await readTrustOnce(args)).lists] : []
  for (const path of args.crl) {
    const { parseRevocationLists } = await import('@eraf/x509')
    const file = await readKept(path, MAX_LIST_FILE_LENGTH)
    lists.push(...(await about(nameOf(path), () => parseRevocationLists(file))))
  }
  return lists.length > 0 ? lists : undefined
}

function readTrustOnce(args: { trust?: string[] }): Promise<Trust> {
  const trust = trustOfRun.get(args) ?? readTrustFiles(args.trust ?? [])
  trustOfRun.set(args, trust)
  return trust
}

async function readTrustFiles(paths: string[]): Promise<Trust> {
  const { parseTrust } = await import('@eraf/x509')
  const trust: Trust = { roots: [], lists: [] }
  for (const path of paths) {
    const file = await readKept(path, MAX_LIST_FILE_LENGTH)
    const { roots, lists } = await about(nameOf(path), () => parseTrust(certificatesIn(file)))
    trust.roots.push(...roots)
    trust.lists.push(...lists)
  }
  if (trust.roots.length > 0) return trust
  throw new ErafError(
    'invalid_certificate',
    '--trust holds revocation lists, and no certificate.',
    'Give the root certificate with --trust too.',
  )
}

/** Never a container's `rootCertificate`: with that, a container given as its own --trust would vouch for itself. */
function certificatesIn(file: Uint8Array): Uint8Array {
  const info = inspectIfContainer(file)
  if (!info) return file
  if (info.container?.has('certificate')) return info.container.get('certificate')
  const reason = 'This container has no certificate that can be read without a key.'
  throw new ErafError(
    'invalid_certificate',
    reason,
    "Take it out with 'eraf get FILE certificate --key KEY -o root.pem'.",
  )
}
