// Decides which certificate goes into which field.

import { Container, ErafError } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import type { PrivateKey } from '@eraf/keys'
import type { Part } from '@eraf/keys/parts'
import { type Certificate, describe, isSelfSigned, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { type ReadOptions, skip } from '../read/bundle.js'
import { checkOneReading, issuedUnder, leafCandidates, leafFirst, withIssuers } from '../read/chain-order.js'
import { parseFile } from '../read/parse-certificates.js'
import { certificate, certificateChain, chainPem, rootCertificates } from './fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from './private-key.js'
import { warnOfRoots } from './root-warnings.js'

export const PEM_FIELDS = ['certificate', 'privateKey', 'rootCertificate'] as const
const MAX_FIELD_LENGTH = 0xffff

/** What to store. An empty list, like a missing key, leaves its field as it is. */
export interface Change {
  certificates: Certificate[]
  key?: PrivateKey | undefined
  /** Given as roots. Those that are the leaf's intermediates join its chain. */
  roots: Certificate[]
  /** A Java keystore's trusted entries that were given as roots. They never join the chain. */
  trustedRoots?: Certificate[]
  /** Such entries that only came along. They are the roots if there are no others. */
  trusted?: Certificate[]
  /** The file that all of `certificates` came in, if there is one. */
  parts?: Part[] | undefined
}

/** The fields that the change sets in `stored`, as clean PEM. */
export async function credentialFields(stored: Container, change: Change, options: ReadOptions): Promise<Container> {
  const { key, trustedRoots = [], trusted = [] } = change
  const given = await givenChain(stored, change, options)
  if (key && given.length === 0 && stored.has('certificate')) await pickLeaf([certificate(stored)], key)
  // An unreadable field need not stop a change to another.
  const oldRoots = unlessRefused(() => rootCertificates(stored)) ?? []
  const storedRoots = keptRoots(oldRoots, given, options)
  const chosen = withoutRepeats([...change.roots, ...trustedRoots])
  const current =
    given.length > 0 || chosen.length === 0 ? given : (unlessRefused(() => certificateChain(stored)) ?? [])

  // A peer needs the intermediates, wherever they were put.
  const candidates = chosen.length > 0 ? change.roots : storedRoots
  const path = current[0] ? withIssuers(current[0], [...current, ...candidates]) : []
  const links = path.filter((each) => !isSelfSigned(each))
  const joining = without(links, current)
  if (given.length === 0 && joining.length > 0) checkOnlyCertificates(stored)
  let chain = given.length + joining.length > 0 ? leafFirst([...current, ...joining], current[0]) : []

  let roots = withoutRepeats([...without(change.roots, links), ...trustedRoots])
  // Roots that were chosen, now or earlier, are never widened by what comes along with a certificate.
  const isReplaced = storedRoots.length < oldRoots.length
  if (roots.length === 0 && isReplaced) roots = withoutRepeats([...chain.slice(1).filter(isSelfSigned), ...storedRoots])
  if (roots.length === 0 && !stored.has('rootCertificate')) {
    roots = withoutRepeats([...chain.slice(1).filter(isSelfSigned), ...trusted])
    // With no root at all, TLS would trust every public CA.
    if (roots.length === 0) roots = chosen
  }
  const anchors = roots.length > 0 ? roots : storedRoots
  for (const each of without(trusted, anchors)) skip(`the trusted certificate ${describe(each)}`, options)
  chain = [...chain.slice(0, 1), ...without(chain.slice(1), anchors.filter(isSelfSigned))]

  const fields = { certificate: pemOfChain(chain), rootCertificate: pemOfRoots(roots) }
  for (const each of trusted.filter((entry) => roots.includes(entry))) {
    options.onWarning?.(`The keystore's trusted entry ${describe(each)} is stored as a root certificate.`)
  }
  const strays = given[0] ? without(chain, withIssuers(given[0], chain)) : []
  for (const each of strays) {
    options.onWarning?.(`The certificate ${describe(each)} is not part of the chain, and is stored after it.`)
  }
  if (options.onWarning && (chosen.length > 0 || (given.length > 0 && storedRoots.length > 0))) {
    await warnOfRoots(chain.length > 0 ? chain : current, anchors, options.onWarning)
  }
  return new Container({ ...fields, privateKey: key?.toPem() })
}

/** The roots without the leaf's own old self-signed certificate, if an outside CA has now certified its key. */
function keptRoots(roots: Certificate[], [leaf, ...above]: Certificate[], { onWarning }: ReadOptions): Certificate[] {
  const root = above.find(isSelfSigned)
  if (!leaf?.isAuthority || !root) return roots
  const former = roots.filter((each) => each.keyFingerprint === leaf.keyFingerprint)
  if (former.length > 0) onWarning?.(`${describe(leaf)} is no longer its own root. It is now below ${describe(root)}.`)
  return without(roots, former)
}

/** Moves the fields into the container, and returns that. */
export function writeFields(container: Container, fields: Container): Container {
  for (const field of PEM_FIELDS) if (fields.has(field)) container.set(field, fields.get(field))
  fields.wipe()
  return container
}

/** A field of exact bytes may hold more, even the key, which writing its chain again would lose. */
function checkOnlyCertificates(stored: Container): void {
  const more = parseFile(stored.get('certificate'), 'The certificate field', (_, parts) =>
    parts.find(({ kind }) => kind !== 'certificate'),
  )
  if (!more) return
  throw new ErafError(
    'unsupported',
    `An intermediate must join the certificate field, which also holds ${more.what}.`,
    'Take that field out with `eraf get`, and give it as the certificate together with the root.',
  )
}

/** The given certificates, leaf first. */
async function givenChain(stored: Container, change: Change, options: ReadOptions): Promise<Certificate[]> {
  const { key, parts } = change
  const certificates = withoutRepeats(change.certificates)
  if (certificates.length === 0) return []
  const pick = (by?: PrivateKey): Promise<Certificate> => pickLeaf(certificates, by)
  const leaf = await (!key && stored.has('privateKey') ? withStoredKey(stored, options.passphrase, pick) : pick(key))
  // The key may be a CA's. Stored beside it, a certificate that it issued would be sealed to in its place.
  const issued = issuedUnder(leaf, certificates)
  if (issued[0] && !options.onSkip) {
    throw new ErafError(
      'key_mismatch',
      `The private key does not match the certificate ${describe(issued[0])}, but its issuer ${describe(leaf)}.`,
      "Give the certificate's own key, or the issuer's certificate alone.",
    )
  }
  for (const each of issued) skip(`the certificate ${describe(each)} beside the key's own, ${describe(leaf)}`, options)
  if (parts && issued.length === 0) checkOneReading(parts, leaf)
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
  throw new ErafError(
    'invalid_certificate',
    `The certificates are not one chain: ${describe(first)} and ${describe(second)} could each be the leaf.`,
    'Give one chain, or its private key too; several roots go in as the root certificate.',
  )
}

const pemOfChain = (chain: Certificate[]): string =>
  fitting(
    chainPem(chain),
    'The chain',
    'Keep only the leaf and the CAs that issued it; roots go in as the root certificate.',
  )

const pemOfRoots = (roots: Certificate[]): string =>
  fitting(
    joinPem(roots),
    'The trust bundle',
    'Keep only the roots that your peers use. To trust the public CAs, set none; `check --trust` takes the whole file.',
  )

function fitting(pem: string, what: string, hint: string): string {
  if (pem.length <= MAX_FIELD_LENGTH) return pem
  const reason = `${what} is too large: ${pem.length.toLocaleString('en')} bytes, where a field holds 65,535.`
  throw new ErafError('too_large', reason, hint)
}

function without(certificates: Certificate[], others: Certificate[]): Certificate[] {
  const known = new Set(others.map(({ sha256 }) => sha256))
  return certificates.filter(({ sha256 }) => !known.has(sha256))
}
