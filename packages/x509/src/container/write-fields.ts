import { type BytesOrText, Container, ErafError } from '@eraf/core'
import type { Passphrase, PrivateKey } from '@eraf/keys'
import { type Certificate, describe, isSelfSigned, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { checkOneReading, leafCandidates, leafFirst } from '../read/chain-order.js'
import { certificate, rootCertificates } from './fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from './private-key.js'

/** What to store. An empty list, like a missing key, leaves its field as it is. */
export interface Change {
  certificates: Certificate[]
  key: PrivateKey | undefined
  roots: Certificate[]
  /** The file that all of `certificates` came in, if there is one. */
  file?: BytesOrText | undefined
}

/** Puts each part in its field as clean PEM, or changes nothing. */
export async function store(container: Container, change: Change, passphrase?: Passphrase): Promise<void> {
  const { key } = change
  const certificates = withoutRepeats(change.certificates)
  let roots = withoutRepeats(change.roots)
  let chain: Certificate[] = []
  if (certificates.length > 0) {
    const pick = (by?: PrivateKey): Promise<Certificate> => pickLeaf(certificates, by)
    const leaf = await (!key && container.has('privateKey') ? withStoredKey(container, passphrase, pick) : pick(key))
    if (change.file !== undefined) checkOneReading(change.file, leaf)
    const [, ...above] = leafFirst(certificates, leaf)
    // Roots that were chosen, now or earlier, are never widened by what comes along with a certificate.
    if (roots.length === 0 && !container.has('rootCertificate')) roots = above.filter(isSelfSigned)
    const kept = new Set((roots.length > 0 ? roots : storedRoots(container)).map((root) => root.sha256))
    chain = [leaf, ...above.filter((each) => !(isSelfSigned(each) && kept.has(each.sha256)))]
  } else if (key && container.has('certificate')) {
    await pickLeaf([certificate(container)], key)
  }

  // A field that is too long is refused here, before the first change.
  const staged = new Container({
    certificate: joinPem(chain),
    rootCertificate: joinPem(roots),
    privateKey: key?.toPem(),
  })
  for (const field of ['certificate', 'privateKey', 'rootCertificate'] as const) {
    if (staged.has(field)) container.set(field, staged.get(field))
  }
  staged.wipe()
}

async function pickLeaf(certificates: Certificate[], key: PrivateKey | undefined): Promise<Certificate> {
  const candidates = leafCandidates(certificates)
  const [first, second] = candidates as [Certificate, Certificate?]
  if (key) {
    // After a renewal with the same key, a file can have both certificates.
    for (const each of candidates.toSorted((a, b) => +b.notAfter - +a.notAfter))
      if (await isKeyOf(each, key)) return each
    throw keyMismatch(first)
  }
  if (!second) return first
  throw new ErafError(
    'invalid_certificate',
    `The certificates are not one chain: ${describe(first)} and ${describe(second)} could each be the leaf.`,
    'Give one chain, or its private key too; several roots go in as the root certificate.',
  )
}

// They only spare a repeat, so an unreadable field need not stop a change to another.
function storedRoots(container: Container): Certificate[] {
  try {
    return rootCertificates(container)
  } catch (error) {
    if (error instanceof ErafError) return []
    throw error
  }
}
