// What a user trusts: roots, and the revocation lists that come with them.
import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { about, copyOptions, unlessRefused, zeroing } from '@eraf/core/internal'
import { type OnWarning, warnerOf } from '../arguments.js'
import { Certificate, detailsOf, isSelfSigned, quoted, withoutRepeats, withTrust } from '../certificate/certificate.js'
import { certificateChain } from '../container/fields.js'
import { wiping } from '../container/private-key.js'
import { checkLimit } from '../limits.js'
import { certificatesAmong, ifContainer, notCertificates, withParts } from '../read/parse-certificates.js'
import {
  listsAmong,
  parseRevocationLists,
  type RevocationInput,
  type RevocationList,
} from '../revoke/revocation-list.js'
import { dateProblems, type Problem, problem } from './path-rules.js'

/** Roots and revocation lists that were read once, for many checks. */
export interface Trust {
  /** Only a self-signed one is a root. Any other certificate can serve as a link in a chain. */
  roots: Certificate[]
  lists: RevocationList[]
  /** The certificates of device containers that were given as trust. They fail a check, or each would trust itself. */
  holders?: Certificate[]
}

type TrustSource = BytesOrText | Certificate | Container | Trust

/** Files of roots and lists (PEM, DER or PKCS#7), certificates, containers, or a list of any of these. */
export type TrustInput = TrustSource | readonly TrustSource[]

type TrustOptions = { trust?: TrustInput; crl?: RevocationInput }

type Open = (bytes: Uint8Array, name: string) => Promise<Container>

/** The roots and lists in the input. A CA's container stands for that CA, and any other container for its roots. */
export function parseTrust(input: TrustInput): Trust {
  const all = (Array.isArray(input) ? input : [input]).map(trustIn)
  const [roots, lists] = [mergeRoots(all.flatMap((each) => each.roots)), all.flatMap((each) => each.lists)]
  const holders = all.flatMap((each) => each.holders ?? [])
  checkLimit('fileEntries', roots.length)
  if (roots.length + lists.length === 0) throw notCertificates([], 'The list')
  return { roots, lists, ...(holders.length > 0 && { holders }) }
}

/** What the options `trust` and `crl` give together. There are no `roots` without `trust`. */
export function trustOf({ trust, crl }: TrustOptions): Partial<Trust> & Pick<Trust, 'lists'> {
  const given = trust === undefined ? { lists: [] } : parseTrust(trust)
  return { ...given, lists: crl === undefined ? given.lists : [...parseRevocationLists(crl), ...given.lists] }
}

/** Without this, a container that is given as its own trust would always pass. */
export function selfTrustProblems(leaf: Certificate, holders: readonly Certificate[] = []): Problem[] {
  if (!holders.some(({ sha256 }) => sha256 === leaf.sha256)) return []
  return [
    problem(leaf, 'untrusted', 'is in the container that was given as trust, and cannot be checked against itself'),
  ]
}

/**
 * As `parseTrust`, for the files that a user chose: an error names its file, and there must be a certificate. `open`
 * unseals a container whose roots are hidden. It warns of expired roots and lists, and if there is no root.
 */
export async function readTrust(
  files: readonly { name: string; bytes: Uint8Array }[],
  { open, onWarning }: { open?: Open; onWarning?: OnWarning } = {},
): Promise<Trust> {
  const found: Trust[] = []
  for (const { name, bytes } of files.map(copyOptions)) {
    found.push(await about(name, () => zeroing(bytes, () => trustInFile(bytes, name, open))))
  }
  const trust = parseTrust(found)
  if (trust.roots.length === 0) {
    const reason = 'The trusted files hold revocation lists, and no certificate.'
    throw new ErafError('invalid_certificate', reason, 'Give the root certificate too.')
  }
  warnOfTrust(trust, warnerOf(onWarning))
  return trust
}

async function trustInFile(bytes: Uint8Array, name: string, open: Open | undefined): Promise<Trust> {
  if (!open) return trustIn(bytes)
  return unlessRefused(() => trustIn(bytes), 'sealed') ?? wiping(await open(bytes, name), trustIn)
}

function warnOfTrust({ roots, lists }: Trust, warn: OnWarning): void {
  const now = Date.now()
  const [anchors, first] = [roots.filter(isSelfSigned), roots[0] as Certificate]
  const outdated = anchors.flatMap((root) => dateProblems(root, now))
  // A system's bundle always has a few expired roots, and they do no harm.
  if (outdated.length === anchors.length) for (const each of outdated) warn(each)
  if (anchors.length === 0) {
    const issuer = quoted(first.issuer)
    warn(problem(first, 'untrusted', `is not a root, so nothing is trusted. Add the root above its issuer, ${issuer}`))
  }
  for (const { issuer } of lists) {
    if (lists.some((other) => other.issuer === issuer && +(other.nextUpdate ?? now) >= now)) continue
    warn({ code: 'invalid_crl', message: `The revocation list of ${quoted(issuer)} is out of date.` })
  }
}

function trustIn(source: TrustSource): Trust {
  if (source instanceof Certificate) return { roots: [source], lists: [] }
  if (source instanceof Container) return trustInContainer(source, false)
  if (typeof source === 'object' && source !== null && 'roots' in source) return source
  return withParts(source, (parts) => {
    const trust = ifContainer(parts, trustInContainer) ?? { roots: certificatesAmong(parts), lists: listsAmong(parts) }
    if (trust.roots.length + trust.lists.length === 0) throw notCertificates(parts)
    return trust
  })
}

function trustInContainer(container: Container, isSealed: boolean): Trust {
  const [leaf, ...above] = certificateChain(container)
  if (leaf && isSelfSigned(leaf) && leaf.isAuthority) return { roots: [leaf], lists: [] }
  if (container.has('rootCertificate') && (leaf || !isSealed)) {
    const { roots, lists } = parseTrust(container.get('rootCertificate'))
    // A root in the chain is not one that the container trusts.
    const links = above.filter((each) => !isSelfSigned(each))
    if (!leaf?.isAuthority) return { roots: [...roots, ...links], lists, holders: leaf ? [leaf] : [] }
    return { roots: [...roots.map((root) => limitedTo([leaf.keyFingerprint], root)), leaf, ...links], lists }
  }
  if (leaf && isSelfSigned(leaf)) return { roots: [leaf], lists: [] }
  if (isSealed) {
    const hint = 'Give its key, or take the root out with `eraf get FILE root-certificate --key KEY -o root.pem`.'
    throw new ErafError('sealed', 'This container has no root certificate that can be read without a key.', hint)
  }
  throw new ErafError('invalid_certificate', 'The container has no root certificate.', 'Give a file with the root.')
}

/** Each root once. One that was given in several ways is trusted for all that any of them allows. */
function mergeRoots(roots: Certificate[]): Certificate[] {
  return withoutRepeats(roots).map((root) => {
    const limits = roots.filter(({ sha256 }) => sha256 === root.sha256).map((each) => detailsOf(each).onlyThrough)
    if (limits.length === 1 || !limits.some(Boolean)) return root
    return limitedTo(limits.includes(undefined) ? undefined : (limits as string[][]).flat(), root)
  })
}

function limitedTo(onlyThrough: string[] | undefined, root: Certificate): Certificate {
  return withTrust(root, { trustSettings: detailsOf(root).trustSettings, onlyThrough })
}
