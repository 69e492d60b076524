// The key, chain and root among a file's values. `@eraf/x509` is loaded only for a file that has some.
import { Container, ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import type { Certificate } from '@eraf/x509'
import type { ConfigFileOptions } from '../options.js'
import { type Setting, shown } from '../setting.js'
import { about, type Credential, findCredentials } from './find-credentials.js'
import type { Ledger } from './ledger.js'
import { CREDENTIAL_FIELDS, groupOf, namesAuthority, namesCertificate, namesChain } from './names.js'

type X509 = typeof import('@eraf/x509')

/** The certificates of one value. */
interface Bundle extends Credential {
  certificates: Certificate[]
  role: 'own' | 'chain' | 'root'
}

/** The key of one value, with the certificates that came along, and the bundle that has its own. */
interface Identity {
  setting: Setting
  part: Container
  warnings: string[]
  /** What else the value holds. */
  extras: string[]
  leaf?: Bundle | undefined
}

const by = <T>(list: T[], rank: (item: T) => number): T[] => list.toSorted((a, b) => rank(a) - rank(b))

export async function takeCredentials(container: Container, ledger: Ledger, options: ConfigFileOptions): Promise<void> {
  const found = await findCredentials(ledger)
  if (CREDENTIAL_FIELDS.some((field) => container.has(field))) {
    for (const { setting } of found) ledger.leave(setting, 'The container already has its certificate or key.')
    return
  }
  if (found.length === 0) return
  const x509 = await import('@eraf/x509')
  const bundles = await readBundles(x509, found)
  const identities: Identity[] = []
  try {
    await readIdentities(x509, found, bundles, options, identities)
    const identity = identities.find(({ part, leaf }) => leaf || part.has('certificate')) ?? identities[0]
    await assemble(x509, container, identity, bundles, ledger)
    for (const { setting } of found.filter(({ holds }) => holds !== 'certificates')) {
      const key = identities.find((one) => one.setting === setting)?.part.get('privateKey')
      if (setting === identity?.setting) ledger.take(setting, identity.extras)
      else if (key && equalBytes(key, container.get('privateKey'))) ledger.leave(setting, 'It repeats the key.')
      else ledger.leave(setting, `The container's key is ${shown(identity?.setting.name ?? '')}.`)
    }
  } finally {
    for (const { part } of identities) part.wipe()
  }
}

async function readBundles(x509: X509, found: Credential[]): Promise<Bundle[]> {
  const bundles: Bundle[] = []
  for (const credential of found.filter(({ holds }) => holds === 'certificates')) {
    const { setting, file } = credential
    const certificates = await about(setting, () => x509.parseCertificates(file))
    const areRoots = certificates.every(({ isAuthority, subject, issuer }) => isAuthority && subject === issuer)
    const isRoot = namesAuthority(setting) || (areRoots && (certificates.length > 1 || !namesCertificate(setting)))
    const isChain = namesChain(setting) && certificates.every(({ isAuthority }) => isAuthority)
    bundles.push({ ...credential, certificates, role: isRoot ? 'root' : isChain ? 'chain' : 'own' })
  }
  return by(bundles, ({ role }) => ['own', 'chain', 'root'].indexOf(role))
}

/** A CA's key is read only if there is no other, and so is one that needs a passphrase. */
async function readIdentities(
  x509: X509,
  found: Credential[],
  bundles: Bundle[],
  { passphrase, onProgress }: ConfigFileOptions,
  identities: Identity[],
): Promise<void> {
  const rank = ({ setting, holds }: Credential): number =>
    (namesAuthority(setting) ? 2 : 0) + Number(holds === 'locked')
  const keys = by(
    found.filter(({ holds }) => holds !== 'certificates'),
    rank,
  )
  const best = keys.filter(
    (key, index) => rank(key) === rank(keys[0] as Credential) && (key.holds === 'key' || index === 0),
  )
  for (const { setting, file } of best) {
    const [warnings, extras]: [string[], string[]] = [[], []]
    const onSkip = (what: string) => extras.push(what)
    const onWarning = (sentence: string) => warnings.push(sentence)
    const part = await about(setting, () => x509.fromPem(file, { passphrase, onProgress, onSkip, onWarning }))
    const identity: Identity = { setting, part, warnings, extras }
    identities.push(identity)
    if (part.has('privateKey') && !part.has('certificate')) identity.leaf = await findLeaf(x509, identity, bundles)
  }
}

/** For a trial, whose findings `assemble` reports. */
const QUIETLY = { onSkip() {}, onWarning() {} }

async function findLeaf(x509: X509, { setting, part }: Identity, bundles: Bundle[]): Promise<Bundle | undefined> {
  let mismatch: ErafError | undefined
  for (const bundle of bundles) {
    try {
      const credentials = { certificate: bundle.file, privateKey: part.get('privateKey') }
      ;(await x509.setCredentials(new Container(), credentials, QUIETLY)).wipe()
      return bundle
    } catch (error) {
      if (!(error instanceof ErafError) || error.code !== 'key_mismatch') throw error
      // Named as a pair, as tls.crt and tls.key are, they are a mistake and not two credentials.
      if (bundle.role === 'own' && groupOf(bundle.setting) === groupOf(setting)) mismatch ??= error
    }
  }
  return mismatch && about(setting, () => Promise.reject(mismatch))
}

/** Whether the bundle repeats or continues these certificates. This sorts by name, and verifies nothing. */
function continues(chain: Certificate[], { certificates }: Bundle): boolean {
  const known = new Set(chain.flatMap(({ sha256, issuer }) => [sha256, issuer]))
  return certificates.some(({ sha256, subject }) => known.has(sha256) || known.has(subject))
}

async function assemble(
  x509: X509,
  container: Container,
  identity: Identity | undefined,
  bundles: Bundle[],
  ledger: Ledger,
): Promise<void> {
  const part = identity?.part ?? new Container()
  const leaf = part.has('privateKey') ? identity?.leaf : bundles.find(({ role }) => role === 'own')
  const chain = [...x509.certificateChain(part), ...(leaf?.certificates ?? [])]
  const roots: Certificate[] = []
  const used = new Set(leaf && [leaf])
  // A bundle fits only once the one below it is in.
  for (let before = -1; used.size > before; ) {
    before = used.size
    for (const bundle of bundles.filter((one) => !used.has(one) && continues([...chain, ...roots], one))) {
      const isAnotherLeaf = bundle.certificates.some((one) => !one.isAuthority && one.sha256 !== chain[0]?.sha256)
      if (isAnotherLeaf && bundle.role !== 'root') continue
      ;(bundle.role === 'root' ? roots : chain).push(...bundle.certificates)
      used.add(bundle)
    }
  }
  // A client's root is often the server's, and no part of its own chain. Two such roots are never joined.
  const root = roots.length === 0 ? bundles.find((one) => !used.has(one) && one.role === 'root') : undefined
  if (root) {
    roots.push(...root.certificates)
    used.add(root)
  }
  // The root that came with the key fills the field if the file names none.
  ;(chain.length > 0 ? chain : roots).push(...x509.rootCertificates(part))

  const notes = identity?.warnings ?? []
  for (const bundle of bundles) {
    if (used.has(bundle)) ledger.take(bundle.setting, bundle.extras)
    else ledger.leave(bundle.setting, "It does not belong with the container's key, certificate or root.")
  }
  const pem = (list: Certificate[]): string | undefined => list.map((one) => one.toPem()).join('') || undefined
  const privateKey = part.has('privateKey') ? part.get('privateKey') : undefined
  const credentials = { certificate: pem(chain), privateKey, rootCertificate: pem(roots) }
  await x509.setCredentials(container, credentials, {
    onSkip: (what) => notes.push(`No field can hold ${what}, so it was left out.`),
    onWarning: (text) => notes.push(text),
  })
  ledger.warnings.push(...new Set(notes))
}
