import { type BytesOrText, Container, ErafError, type MaybePromise } from '@eraf/core'
import { checkContainer, readOptions, unlessRefused } from '@eraf/core/internal'
import { checkOptions, toBytes } from '@eraf/core/utils'
import type { Passphrase } from '@eraf/keys'
import { type Part, readParts, wipeParts } from '@eraf/keys/parts'
import { type Certificate, isRootAuthority, mayIssue } from '../certificate/certificate.js'
import { leafCandidates } from '../read/chain-order.js'
import { arrangeFields } from './arrange-fields.js'
import type { Bundle, ReadOptions } from './bundle.js'
import { partsFor, readBundle } from './read-bundle.js'

/** The content of files, in any form that `fromPem` reads, or containers that show these fields. */
export interface Credentials {
  certificate?: BytesOrText | undefined
  privateKey?: BytesOrText | undefined
  rootCertificate?: BytesOrText | undefined
}

const FIELDS = ['certificate', 'privateKey', 'rootCertificate'] as const
const OPTIONS = ['passphrase', 'onProgress', 'onSkip', 'onWarning']

/**
 * Stores certificates as clean PEM, leaf first, and the key as PKCS#8 PEM, whichever file each came in. A root in the
 * chain goes to `rootCertificate` unless that is given or set, and an intermediate among the roots joins the chain.
 * Returns the container; a refusal leaves it unchanged.
 */
export async function setCredentials(
  container: Container,
  credentials: Credentials,
  options: Omit<ReadOptions, 'entry'> = {},
): Promise<Container> {
  checkContainer(container)
  checkOptions(credentials, FIELDS)
  const reading = { ...readOptions(options, OPTIONS), passphrase: askedOnce(options.passphrase) }
  const files = { certificate: emptyBundle(), privateKey: emptyBundle(), rootCertificate: emptyBundle() }
  const given = FIELDS.filter((field) => credentials[field] !== undefined)
  // The container and the files are copied before the first await, since the caller may change them during it.
  const stored = container.clone()
  try {
    for (const field of given) files[field].parts = partsFor(credentials[field] as BytesOrText, field)
    for (const field of given) await readBundle(files[field], field, reading)
    const { certificate: chainFile, privateKey: keyFile, rootCertificate: rootFile } = files
    checkFiles(files)
    const change = {
      certificates: [...chainFile.certificates, ...keyFile.certificates],
      key: keyFile.key ?? chainFile.key,
      roots: rootFile.certificates,
      trustedRoots: rootFile.trusted,
      trusted: [...chainFile.trusted, ...keyFile.trusted],
      parts: keyFile.certificates.length === 0 ? chainFile.parts : undefined,
    }
    const fields = await arrangeFields(stored, change, reading)
    for (const field of FIELDS) if (fields[field]) container.set(field, fields[field])
    return container
  } finally {
    stored.wipe()
    for (const each of Object.values(files)) wipeBundle(each)
  }
}

function checkFiles({ certificate, privateKey, rootCertificate }: Record<keyof Credentials, Bundle>): void {
  if (certificate.trusted.length > 0 && certificate.certificates.length === 0) {
    const reason = 'The file is a truststore: it holds only trusted certificates.'
    throw new ErafError('invalid_certificate', reason, 'Give it as the root certificate.')
  }
  const hasOtherKey = ({ key }: Bundle): boolean =>
    key !== undefined && !(privateKey.key ?? certificate.key)?.publicKey.equals(key.publicKey)
  if (hasOtherKey(certificate)) {
    const reason = 'There is more than one private key, and a container holds one.'
    throw new ErafError('invalid_key', reason, 'Give only the key that belongs to the certificate.')
  }
  // It is most likely the CA's key, which must not travel with a device.
  if (hasOtherKey(rootCertificate)) {
    const reason = 'The root certificate file also holds a private key.'
    throw new ErafError('invalid_certificate', reason, 'Give a file with only the certificates.')
  }
}

/**
 * A container from a PEM bundle, DER, PKCS#7, or any key that `parsePrivateKey` reads, stored as `setCredentials`
 * does. A trust bundle fills `rootCertificate`.
 */
export async function fromPem(input: BytesOrText, options: ReadOptions = {}): Promise<Container> {
  const reading = readOptions(options, [...OPTIONS, 'entry'])
  const bundle = { ...emptyBundle(), parts: partsFor(input, 'either') }
  try {
    await readBundle(bundle, 'either', reading)
    const { certificates, key, trusted } = bundle
    const change = !key && isTrustBundle(certificates) ? { roots: [...certificates, ...trusted] } : bundle
    return new Container(await arrangeFields(new Container(), change, reading))
  } finally {
    wipeBundle(bundle)
  }
}

/** Whether the input is a PKCS#12 file (.p12, .pfx), in binary or base64. It may still be damaged. */
export function isPkcs12(input: BytesOrText): boolean {
  const bytes = toBytes(input, 'The file')
  return unlessRefused(() => firstPart(bytes))?.kind === 'pkcs12'
}

/** A container from a PKCS#12 file. The empty password is tried before `passphrase` is asked for. */
export async function fromPkcs12(input: BytesOrText, options: ReadOptions = {}): Promise<Container> {
  const first = firstPart(input)
  if (first?.kind === 'pkcs12') return fromPem(input, options)
  const reason = first ? `The file is not PKCS#12: it holds ${first.what}.` : 'The file is not PKCS#12.'
  throw new ErafError('invalid_pkcs12', reason, 'Give a .p12 or .pfx file, or use fromPem.')
}

function firstPart(input: BytesOrText): Pick<Part, 'kind' | 'what'> | undefined {
  const parts = readParts(input)
  wipeParts(parts)
  return parts[0]
}

/** Only roots, or several CAs that do not form one chain. */
function isTrustBundle(all: Certificate[]): boolean {
  return all.every(isRootAuthority) || (all.every(mayIssue) && leafCandidates(all).length > 1)
}

const emptyBundle = (): Bundle => ({ parts: [], certificates: [], trusted: [] })

function wipeBundle({ key, parts }: Bundle): void {
  key?.wipe()
  wipeParts(parts)
}

/** A passphrase that is asked for at most once, however many files need it. */
function askedOnce(passphrase: Passphrase | undefined): Passphrase | undefined {
  if (typeof passphrase !== 'function') return passphrase
  let answer: MaybePromise<string> | undefined
  return () => (answer ??= passphrase())
}
