// Decides which certificate goes into which field.
import { type Container, ErafError } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import type { PrivateKey } from '@eraf/keys'
import type { Part } from '@eraf/keys/parts'
import { type Certificate, describe, isSelfSigned, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { certificate, certificateChain, chainPem, rootCertificates } from '../container/fields.js'
import { checkKeyOf, isKeyOf, keyMismatch, withStoredKey } from '../container/private-key.js'
import { checkUnambiguous, issuedUnder, leafCandidates, leafFirst, withIssuers, without } from '../read/chain-order.js'
import { withParts } from '../read/parse-certificates.js'
import { type ReadOptions, skip } from './bundle.js'
import { warnOfRoots } from './root-warnings.js'

const MAX_FIELD_LENGTH = 0xffff
const LONG_CHAIN = 'Keep only the leaf and the CAs that issued it; roots go in as the root certificate.'
const MANY_ROOTS =
  'Keep only the roots that your peers use. To trust the public CAs, set none; `check --trust` takes the whole file.'

/** What to store. What is missing or empty leaves its field as it is. */
interface Change {
  certificates?: Certificate[]
  key?: PrivateKey
  /** Given as roots. Those that are the leaf's intermediates join its chain. */
  roots?: Certificate[]
  /** A Java keystore's trusted entries that were given as roots. They never join the chain. */
  trustedRoots?: Certificate[]
  /** Trusted entries of a keystore that was given for its key or chain. They are the roots if there are no others. */
  trusted?: Certificate[]
  /** The file that all of `certificates` came in, if there is one. */
  parts?: Part[]
}

/** As clean PEM. An empty one stays as it is. */
type Fields = Record<'certificate' | 'rootCertificate' | 'privateKey', string>

/** The fields that the change sets in `stored`. */
export async function arrangeFields(stored: Container, change: Change, options: ReadOptions): Promise<Fields> {
  const { key, roots: givenRoots = [], trustedRoots = [], trusted = [] } = change
  const { onWarning } = options
  const given = await givenChain(stored, change, options)
  if (key && given.length === 0 && stored.has('certificate')) await checkKeyOf(certificate(stored), key)
  const chosenRoots = withoutRepeats([...givenRoots, ...trustedRoots])
  // An unreadable field need not stop a change to another.
  const oldRoots = unlessRefused(() => rootCertificates(stored)) ?? []
  const keptRoots = withoutFormerSelf(oldRoots, given, options)
  const isRootsOnly = given.length === 0 && chosenRoots.length > 0
  const current = isRootsOnly ? (unlessRefused(() => certificateChain(stored)) ?? []) : given

  // A peer needs the intermediates, so those among the roots join the chain.
  const pool = [...current, ...(chosenRoots.length > 0 ? givenRoots : keptRoots)]
  const links = (current[0] ? withIssuers(current[0], pool) : []).filter((each) => !isSelfSigned(each))
  const joining = without(links, current)
  if (isRootsOnly && joining.length > 0) checkOnlyCertificates(stored)
  const fullChain = given.length + joining.length > 0 ? leafFirst([...current, ...joining], current[0]) : []

  // Roots that were chosen, now or earlier, are never widened by what comes with a certificate.
  const chainRoots = fullChain.slice(1).filter(isSelfSigned)
  const rootsByPriority = [
    [...without(givenRoots, links), ...trustedRoots],
    keptRoots.length < oldRoots.length ? [...chainRoots, ...keptRoots] : [],
    // The last resort may be an intermediate: with no root at all, TLS would trust every public CA.
    ...(stored.has('rootCertificate') ? [] : [[...chainRoots, ...trusted], chosenRoots]),
  ]
  const newRoots = withoutRepeats(rootsByPriority.find((each) => each.length > 0) ?? [])
  const roots = newRoots.length > 0 ? newRoots : keptRoots
  for (const each of without(trusted, roots)) skip(`the trusted certificate ${describe(each)}`, options)
  const chain = [...fullChain.slice(0, 1), ...without(fullChain.slice(1), roots.filter(isSelfSigned))]

  const certificatePem = checkFits(chainPem(chain), 'The chain', LONG_CHAIN)
  const rootPem = checkFits(joinPem(newRoots), 'The trust bundle', MANY_ROOTS)
  for (const each of trusted.filter((entry) => newRoots.includes(entry))) {
    onWarning?.(`The keystore's trusted entry ${describe(each)} is stored as a root certificate.`)
  }
  for (const each of given[0] ? without(chain, withIssuers(given[0], chain)) : []) {
    onWarning?.(`The certificate ${describe(each)} is not part of the chain, and is stored after it.`)
  }
  if (onWarning && (chosenRoots.length > 0 || (given.length > 0 && keptRoots.length > 0))) {
    await warnOfRoots(chain.length > 0 ? chain : current, roots, onWarning)
  }
  return { certificate: certificatePem, rootCertificate: rootPem, privateKey: key?.toPem() ?? '' }
}

/** The given certificates, leaf first. */
async function givenChain(stored: Container, change: Change, options: ReadOptions): Promise<Certificate[]> {
  const { key, parts } = change
  const certificates = withoutRepeats(change.certificates ?? [])
  if (certificates.length === 0) return []
  const pick = (by?: PrivateKey): Promise<Certificate> => pickLeaf(certificates, by)
  const leaf = await (!key && stored.has('privateKey') ? withStoredKey(stored, pick, options.passphrase) : pick(key))
  // The key may be a CA's. If a certificate that it issued were stored too, senders would seal to that one's key.
  const issued = issuedUnder(leaf, certificates)
  if (issued[0] && !options.onSkip) {
    const reason = `The private key does not match the certificate ${describe(issued[0])}, but its issuer ${describe(leaf)}.`
    throw new ErafError('key_mismatch', reason, "Give the certificate's own key, or the issuer's certificate alone.")
  }
  for (const each of issued) skip(`the certificate ${describe(each)} beside the key's own, ${describe(leaf)}`, options)
  if (parts && issued.length === 0) checkUnambiguous(parts, leaf)
  return leafFirst(without(certificates, issued), leaf)
}

async function pickLeaf(certificates: Certificate[], key: PrivateKey | undefined): Promise<Certificate> {
  const candidates = leafCandidates(certificates)
  const [first, second] = candidates as [Certificate, Certificate?]
  if (key) {
    // After a renewal with the same key, a file can have both certificates.
    const latestFirst = (list: Certificate[]): Certificate[] => list.toSorted((a, b) => +b.notAfter - +a.notAfter)
    for (const each of [candidates, without(certificates, candidates)].flatMap(latestFirst)) {
      if (await isKeyOf(each, key)) return each
    }
    throw keyMismatch(first)
  }
  if (!second) return first
  const reason = `The certificates are not one chain: ${describe(first)} and ${describe(second)} could each be the leaf.`
  const hint = 'Give one chain, or its private key too; several roots go in as the root certificate.'
  throw new ErafError('invalid_certificate', reason, hint)
}

/** The roots without the leaf's old self-signed certificate, if an outside CA has now certified its key. */
function withoutFormerSelf(roots: Certificate[], [leaf, ...above]: Certificate[], options: ReadOptions): Certificate[] {
  const root = above.find(isSelfSigned)
  if (!leaf?.isAuthority || !root) return roots
  const kept = roots.filter((each) => each.keyFingerprint !== leaf.keyFingerprint)
  const message = `${describe(leaf)} is no longer its own root. It is now below ${describe(root)}.`
  if (kept.length < roots.length) options.onWarning?.(message)
  return kept
}

/** Another program may have put more into the field, even the key, which writing the chain again would lose. */
function checkOnlyCertificates(stored: Container): void {
  const more = withParts(stored.get('certificate'), (parts) => parts.find(({ kind }) => kind !== 'certificate'))
  if (!more) return
  const reason = `An intermediate must join the certificate field, which also holds ${more.what}.`
  const hint = 'Take that field out with `eraf get`, and give it as the certificate together with the root.'
  throw new ErafError('unsupported', reason, hint)
}

function checkFits(pem: string, what: string, hint: string): string {
  if (pem.length <= MAX_FIELD_LENGTH) return pem
  const reason = `${what} is too large: ${pem.length.toLocaleString('en')} bytes, where a field holds 65,535.`
  throw new ErafError('too_large', reason, hint)
}
