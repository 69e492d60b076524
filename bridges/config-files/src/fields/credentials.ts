// The key, chain and root among a file's values.
import { Container, type ErafError } from '@eraf/core'
import { about, errorAbout, isErafError } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import {
  type Certificate,
  certificateChain,
  fromPem,
  parseCertificates,
  rootCertificates,
  setCredentials,
} from '@eraf/x509'
import type { ConfigFileOptions } from '../options.js'
import { type Setting, shown } from '../setting.js'
import type { Credential } from './find-credentials.js'
import type { Ledger } from './ledger.js'
import { CREDENTIAL_FIELDS, groupOf, namesAuthority, namesCertificate, namesChain } from './names.js'

/** The certificates of one value. */
interface Bundle extends Credential {
  certificates: Certificate[]
  role: 'leaf' | 'chain' | 'root'
}

/** The key of one value, with the certificates that came along, and the bundle that has the key's certificate. */
interface Identity {
  setting: Setting
  part: Container
  warnings: string[]
  /** What else the value holds. */
  extras: string[]
  leaf?: Bundle | undefined
}

const sortedBy = <T>(list: T[], rank: (item: T) => number): T[] => list.toSorted((a, b) => rank(a) - rank(b))

export async function takeCredentials(
  container: Container,
  found: Credential[],
  ledger: Ledger,
  options: ConfigFileOptions,
): Promise<void> {
  if (CREDENTIAL_FIELDS.some((field) => container.has(field))) {
    for (const { setting } of found) ledger.leave(setting, 'The container already has its certificate or key.')
    return
  }
  const bundles = await readBundles(found)
  const identities: Identity[] = []
  try {
    for await (const each of readIdentities(found, options)) {
      identities.push(each)
      if (each.part.has('privateKey') && !each.part.has('certificate')) each.leaf = await findLeaf(each, bundles)
    }
    const identity = identities.find(({ part, leaf }) => leaf || part.has('certificate')) ?? identities[0]
    await assemble(container, identity, bundles, ledger)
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

async function readBundles(found: Credential[]): Promise<Bundle[]> {
  const bundles: Bundle[] = []
  for (const credential of found.filter(({ holds }) => holds === 'certificates')) {
    const { setting, file } = credential
    const certificates = await about(setting.name, () => parseCertificates(file))
    bundles.push({ ...credential, certificates, role: roleOf(setting, certificates) })
  }
  return sortedBy(bundles, ({ role }) => ['leaf', 'chain', 'root'].indexOf(role))
}

function roleOf(setting: Setting, certificates: Certificate[]): Bundle['role'] {
  const areRoots = certificates.every(({ isAuthority, subject, issuer }) => isAuthority && subject === issuer)
  if (namesAuthority(setting) || (areRoots && (certificates.length > 1 || !namesCertificate(setting)))) return 'root'
  return namesChain(setting) && certificates.every(({ isAuthority }) => isAuthority) ? 'chain' : 'leaf'
}

/** Reads the most likely keys. A CA's key, or one that needs a passphrase, is read only if there is no other. */
async function* readIdentities(found: Credential[], options: ConfigFileOptions): AsyncGenerator<Identity> {
  const { passphrase, onProgress } = options
  const rank = ({ setting, holds }: Credential) => 2 * Number(namesAuthority(setting)) + Number(holds === 'locked')
  const keys = found.filter(({ holds }) => holds !== 'certificates')
  const [first, ...others] = sortedBy(keys, rank)
  const best = first ? [first, ...others.filter((key) => key.holds === 'key' && rank(key) === rank(first))] : []
  for (const { setting, file } of best) {
    const [warnings, extras]: [string[], string[]] = [[], []]
    const onSkip = (what: string) => extras.push(what)
    const onWarning = (sentence: string) => warnings.push(sentence)
    const part = await about(setting.name, () => fromPem(file, { passphrase, onProgress, onSkip, onWarning }))
    yield { setting, part, warnings, extras }
  }
}

/** The first bundle with a certificate for this key. */
async function findLeaf({ setting, part }: Identity, bundles: Bundle[]): Promise<Bundle | undefined> {
  let mismatch: ErafError | undefined
  for (const bundle of bundles) {
    try {
      const credentials = { certificate: bundle.file, privateKey: part.get('privateKey') }
      // Only a trial: `assemble` reports what is skipped.
      const trial = await setCredentials(new Container(), credentials, { onSkip() {}, onWarning() {} })
      trial.wipe()
      return bundle
    } catch (error) {
      if (!isErafError(error, 'key_mismatch')) throw error
      // If they are named as a pair, as tls.crt and tls.key are, this is a mistake and not a second credential.
      if (bundle.role === 'leaf' && groupOf(bundle.setting) === groupOf(setting)) mismatch ??= error
    }
  }
  if (mismatch) throw errorAbout(setting.name, mismatch)
  return undefined
}

/** Whether the bundle repeats or continues these certificates. This compares names, and verifies nothing. */
function continues(chain: Certificate[], { certificates }: Bundle): boolean {
  const known = new Set(chain.flatMap(({ sha256, issuer }) => [sha256, issuer]))
  return certificates.some(({ sha256, subject }) => known.has(sha256) || known.has(subject))
}

async function assemble(
  container: Container,
  identity: Identity | undefined,
  bundles: Bundle[],
  ledger: Ledger,
): Promise<void> {
  const part = identity?.part ?? new Container()
  const leaf = part.has('privateKey') ? identity?.leaf : bundles.find(({ role }) => role === 'leaf')
  const chain = [...certificateChain(part), ...(leaf?.certificates ?? [])]
  const roots: Certificate[] = []
  const used = new Set(leaf && [leaf])
  // An issuer's bundle fits only after the one below it, so repeat until no more fit.
  for (let before = -1; used.size > before; ) {
    before = used.size
    for (const bundle of bundles.filter((one) => !used.has(one) && continues([...chain, ...roots], one))) {
      const isAnotherLeaf = bundle.certificates.some((one) => !one.isAuthority && one.sha256 !== chain[0]?.sha256)
      if (isAnotherLeaf && bundle.role !== 'root') continue
      const list = bundle.role === 'root' ? roots : chain
      list.push(...bundle.certificates)
      used.add(bundle)
    }
  }
  // A client's root is often the server's, and not in the client's chain. Two such roots are never joined.
  const root = roots.length === 0 ? bundles.find((one) => !used.has(one) && one.role === 'root') : undefined
  if (root) {
    roots.push(...root.certificates)
    used.add(root)
  }
  // The root that came with the key fills the field if the file names none.
  if (chain.length > 0) chain.push(...rootCertificates(part))
  else roots.push(...rootCertificates(part))

  const notes = identity?.warnings ?? []
  for (const bundle of bundles) {
    if (used.has(bundle)) ledger.take(bundle.setting, bundle.extras)
    else ledger.leave(bundle.setting, "It does not belong with the container's key, certificate or root.")
  }
  const pem = (list: Certificate[]): string | undefined => list.map((one) => one.toPem()).join('') || undefined
  const privateKey = part.has('privateKey') ? part.get('privateKey') : undefined
  const credentials = { certificate: pem(chain), privateKey, rootCertificate: pem(roots) }
  await setCredentials(container, credentials, {
    onSkip: (what) => notes.push(`No field can hold ${what}, so it was left out.`),
    onWarning: (text) => notes.push(text),
  })
  ledger.warnings.push(...new Set(notes))
}
