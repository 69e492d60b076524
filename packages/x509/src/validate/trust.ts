// What a user trusts: roots, and the revocation lists that come with them.
import { type BytesOrText, Container, ErafError, inspect } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import type { Part } from '@eraf/keys/parts'
import { copyOptions, invalidArgument } from '../arguments.js'
import {
  Certificate,
  detailsOf,
  isSelfSigned,
  quoted,
  withoutRepeats,
  withTrustSettings,
} from '../certificate/certificate.js'
import { certificateChain } from '../container/fields.js'
import { type OnWarning, warnerOf } from '../issue/warnings.js'
import { checkCertificateCount } from '../limits.js'
import { certificatesAmong, notCertificates, withParts } from '../read/parse-certificates.js'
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
  /** The certificates of devices whose containers gave roots. Those roots do not count for these devices themselves. */
  holders?: Certificate[]
}

type TrustSource = BytesOrText | Certificate | Container | Trust

/** Files of roots and lists (PEM, DER or PKCS#7), certificates, containers, or a list of any of these. */
export type TrustInput = TrustSource | readonly TrustSource[]

/** The roots and lists in the input. A CA's container stands for that CA, and any other container for its roots. */
export function parseTrust(input: TrustInput): Trust {
  const all = (Array.isArray(input) ? input : [input]).map(trustIn)
  const [roots, lists] = [mergeRoots(all.flatMap((each) => each.roots)), all.flatMap((each) => each.lists)]
  const holders = all.flatMap((each) => each.holders ?? [])
  checkCertificateCount(roots.length)
  if (roots.length + lists.length === 0) throw notCertificates([], 'The list')
  return { roots, lists, ...(holders.length > 0 && { holders }) }
}

/** Each root once. One that was given in several ways is trusted for all that any of them allows. */
function mergeRoots(roots: Certificate[]): Certificate[] {
  return withoutRepeats(roots).map((root) => {
    const limits = roots.filter(({ sha256 }) => sha256 === root.sha256).map((each) => detailsOf(each).onlyThrough)
    if (limits.length === 1 || !limits.some(Boolean)) return root
    return limitedTo(limits.includes(undefined) ? undefined : (limits as string[][]).flat(), root)
  })
}

function limitedTo(keys: string[] | undefined, root: Certificate): Certificate {
  const copy = withTrustSettings(root.der, detailsOf(root).trustSettings)
  detailsOf(copy).onlyThrough = keys
  return copy
}

/** The options of `readTrust`. */
export interface ReadTrustOptions {
  /** Opens a sealed container whose roots are hidden. The result is wiped after use. */
  open?: ((bytes: Uint8Array, name: string) => Promise<Container>) | undefined
  /** Is told of a root or a list that is out of date, and of files that hold no root. */
  onWarning?: OnWarning | undefined
}

/** As `parseTrust`, for the files that a user chose: an error names its file, and there must be a certificate. */
export async function readTrust(
  files: readonly { name: string; bytes: Uint8Array }[],
  options: ReadTrustOptions = {},
): Promise<Trust> {
  checkOptions(options, ['open', 'onWarning'])
  const [{ open }, warn] = [options, warnerOf(options.onWarning)]
  if (!Array.isArray(files) || files.length === 0) throw invalidArgument('There is no file.', 'Give one with roots.')
  const found: Trust[] = []
  for (const { name, bytes } of files.map(copyOptions)) {
    try {
      found.push(await trustInFile(bytes, open && (() => open(bytes, name))))
    } catch (error) {
      if (!(error instanceof ErafError)) throw error
      throw new ErafError(error.code, `${printable(name)}: ${error.reason}`, error.hint, { cause: error })
    } finally {
      bytes.fill(0)
    }
  }
  const trust = parseTrust(found)
  if (trust.roots.length === 0) {
    const reason = 'The trusted files hold revocation lists, and no certificate.'
    throw new ErafError('invalid_certificate', reason, 'Give the root certificate too.')
  }
  warnOfTrust(trust, warn)
  return trust
}

async function trustInFile(bytes: Uint8Array, open: (() => Promise<Container>) | undefined): Promise<Trust> {
  try {
    return trustIn(bytes)
  } catch (error) {
    if (!(open && error instanceof ErafError && error.code === 'sealed')) throw error
  }
  const container = await open()
  try {
    return trustIn(container)
  } finally {
    container.wipe()
  }
}

function warnOfTrust({ roots, lists }: Trust, warn: OnWarning): void {
  const now = Date.now()
  const [anchors, [first]] = [roots.filter(isSelfSigned), roots as [Certificate]]
  const outdated = anchors.flatMap((root) => dateProblems(root, now))
  // A system's bundle always has a few roots that have ended, and they do no harm.
  if (outdated.length === anchors.length) for (const each of outdated) warn(each)
  if (anchors.length === 0) {
    const issuer = quoted(first.issuer)
    warn(problem(first, 'untrusted', `is not a root, so nothing is trusted. Add the root above its issuer, ${issuer}`))
  }
  for (const { issuer, nextUpdate } of lists) {
    const isReplaced = lists.some((other) => other.issuer === issuer && +(other.nextUpdate ?? now) >= now)
    if (isReplaced || !nextUpdate) continue
    warn({
      code: 'invalid_crl',
      message: `The revocation list of ${quoted(issuer)} is out of date.`,
    })
  }
}

function trustIn(source: TrustSource): Trust {
  if (source instanceof Certificate) return { roots: [source], lists: [] }
  if (source instanceof Container) return trustInContainer(source, false)
  if (isTrust(source)) return source
  return withParts(source, (parts) =>
    parts.some(({ kind }) => kind === 'container') ? trustInPacked(parts) : trustAmong(parts),
  )
}

const isTrust = (source: TrustSource): source is Trust =>
  typeof source === 'object' && source !== null && 'roots' in source

function trustAmong(parts: Part[]): Trust {
  const trust = { roots: certificatesAmong(parts), lists: listsAmong(parts) }
  if (trust.roots.length + trust.lists.length === 0) throw notCertificates(parts, 'The file')
  return trust
}

function trustInPacked([packed, more]: Part[]): Trust {
  if (more) {
    const reason = 'The file is ambiguous: it holds an ERAF container and more.'
    throw new ErafError('invalid_certificate', reason, 'Keep only the part that you mean.')
  }
  const { container = new Container(), format } = inspect((packed as Part).bytes)
  try {
    return trustInContainer(container, format === 'sealed')
  } finally {
    container.wipe()
  }
}

function trustInContainer(container: Container, isSealed: boolean): Trust {
  const [own, ...above] = certificateChain(container)
  if (own && isSelfSigned(own) && own.isAuthority) return { roots: [own], lists: [] }
  if (container.has('rootCertificate') && (own || !isSealed)) {
    const { roots, lists } = parseTrust(container.get('rootCertificate'))
    // A root in the chain is not one that the container trusts.
    const links = above.filter((each) => !isSelfSigned(each))
    if (!own?.isAuthority) return { roots: [...roots, ...links], lists, holders: own ? [own] : [] }
    return { roots: [...roots.map((root) => limitedTo([own.keyFingerprint], root)), own, ...links], lists }
  }
  if (own && isSelfSigned(own)) return { roots: [own], lists: [] }
  if (!isSealed)
    throw new ErafError('invalid_certificate', 'The container has no root certificate.', 'Give a file with the root.')
  throw new ErafError(
    'sealed',
    'This container has no root certificate that can be read without a key.',
    'Give its key, or take the root out with `eraf get FILE root-certificate --key KEY -o root.pem`.',
  )
}

/** What the options `trust` and `crl` give together. `roots` is `undefined` without `trust`. */
export function trustOf({ trust, crl }: { trust?: TrustInput | undefined; crl?: RevocationInput | undefined }): {
  roots: Certificate[] | undefined
  lists: RevocationList[]
  holders?: Certificate[]
} {
  const given = trust === undefined ? { roots: undefined, lists: [] } : parseTrust(trust)
  return { ...given, lists: crl === undefined ? given.lists : [...parseRevocationLists(crl), ...given.lists] }
}

/** A container that is given as its own trust would vouch for itself. */
export function selfTrustProblems(leaf: Certificate, holders: readonly Certificate[] = []): Problem[] {
  if (!holders.some(({ sha256 }) => sha256 === leaf.sha256)) return []
  return [problem(leaf, 'untrusted', 'is in the very container that was given as trust, which cannot vouch for itself')]
}
