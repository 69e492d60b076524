import { type Container, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { PrivateKey, parsePrivateKey } from '@eraf/keys'
import { checkContainer, invalidArgument } from '../arguments.js'
import {
  type Certificate,
  describe,
  detailsOf,
  isRootAuthority,
  isSelfSigned,
  withoutRepeats,
} from '../certificate/certificate.js'
import { certificateChain, noCertificate, ownRoots } from '../container/fields.js'
import { isKeyOf, keyMismatch } from '../container/private-key.js'
import type { RevocationList } from '../revoke/revocation-list.js'
import { findPath, type Path } from '../validate/find-path.js'
import { isSignedBy } from '../validate/is-signed-by.js'
import { dateProblems, isAboutDates, type Problem } from '../validate/path-rules.js'

interface Opened {
  certificates: Certificate[]
  roots: Certificate[]
  path: Path
  key: PrivateKey
  ownsKey: boolean
}

let construct: (opened: Opened) => Issuer

/** A CA that is ready to sign: its chain is validated, and it holds its key until `close`. Get one from `openIssuer`. */
export class Issuer {
  readonly certificate: Certificate
  /** What follows a new certificate in its chain: this CA and those above it, without a root. */
  readonly chain: readonly Certificate[]
  /** The roots of the CA's container. */
  readonly roots: readonly Certificate[]
  /** From the CA up to its root, or as far as its container goes: a CA whose root is kept elsewhere can still sign. */
  readonly path: readonly Certificate[]
  /** The latest start and the earliest end on its path. Nothing that it signs is valid outside them. */
  readonly notBefore: Date
  readonly notAfter: Date
  #key: PrivateKey | undefined
  readonly #ownsKey: boolean
  readonly #lastingProblems: Problem[]
  /** One renewal asks at each of its layers. */
  readonly #issued = new WeakSet<Certificate>()

  private constructor({ certificates, roots, path: { chain: path, problems }, key, ownsKey }: Opened) {
    this.certificate = certificates[0] as Certificate
    this.chain = certificates.filter((each) => !isSelfSigned(each))
    this.roots = withoutRepeats([...roots, ...path.filter(isSelfSigned)])
    this.path = path
    this.notBefore = new Date(Math.max(...path.map((each) => detailsOf(each).notBefore)))
    this.notAfter = new Date(Math.min(...path.map((each) => detailsOf(each).notAfter)))
    this.#key = key
    this.#ownsKey = ownsKey
    this.#lastingProblems = problems.filter((each) => each.code !== 'untrusted' && !isAboutDates(each))
  }

  static {
    construct = (opened) => new Issuer(opened)
  }

  /** The CA's private key. Throws `closed` after `close`. */
  get key(): PrivateKey {
    if (this.#key) return this.#key
    throw new ErafError('closed', 'The issuer is closed.', 'Open it again with openIssuer.')
  }

  /** What is wrong with its path now, such as `expired`. With any problem it signs lists, and no certificate. */
  get problems(): Problem[] {
    const now = Date.now()
    return [...this.path.flatMap((each) => dateProblems(each, now)), ...this.#lastingProblems]
  }

  /** Whether this CA signed the certificate, as `isSignedBy` tells. */
  async hasIssued(certificate: Certificate): Promise<boolean> {
    const isIssued = this.#issued.has(certificate) || (await isSignedBy(certificate, this.certificate))
    if (isIssued) this.#issued.add(certificate)
    return isIssued
  }

  /** Whether this CA signed the list, as `isSignedBy` tells. */
  hasSigned(list: RevocationList): Promise<boolean> {
    return isSignedBy(list, this.certificate)
  }

  /** Lets go of the key. The container's key is wiped; one that was given as `caKey` stays the caller's. */
  close(): void {
    if (this.#ownsKey) this.#key?.wipe()
    this.#key = undefined
  }
}

/** Opens a CA's container for signing. `caKey` is its key, if that is kept elsewhere, as in a token, Vault or KMS. */
export async function openIssuer(ca: Container, options: { caKey?: PrivateKey | undefined } = {}): Promise<Issuer> {
  checkContainer(ca)
  checkOptions(options, ['caKey'])
  const { caKey } = options
  checkPrivateKey(caKey, 'caKey')
  const certificates = certificateChain(ca)
  const [certificate] = certificates
  if (!certificate) throw noCertificate()
  if (!certificate.isAuthority && !isRootAuthority(certificate)) {
    const reason = `The certificate ${describe(certificate)} is not a CA, so it cannot issue.`
    throw new ErafError('not_authority', reason, "Give a CA's container, or create a CA first.")
  }
  if (!caKey && !ca.has('privateKey')) {
    const hint = `Give the key of ${describe(certificate)} with --ca-key KEY, or as caKey.`
    throw new ErafError('no_private_key', 'The container has no private key.', hint)
  }
  const roots = ownRoots(ca, certificates)
  const key = caKey ?? (await parsePrivateKey(ca.get('privateKey')))
  try {
    if (!(await isKeyOf(certificate, key))) throw keyMismatch(certificate)
    const path = await findPath(certificates, roots, { at: Date.now(), mayLackRoot: true })
    return construct({ certificates, roots, path, key, ownsKey: !caKey })
  } catch (error) {
    if (!caKey) key.wipe()
    throw error
  }
}

/** Runs `use` with the issuer, and opens a container for just that long. Call it before the first `await`. */
export async function withIssuer<T>(
  ca: Container | Issuer,
  caKey: PrivateKey | undefined,
  use: (issuer: Issuer) => Promise<T>,
): Promise<T> {
  if (ca instanceof Issuer) {
    if (caKey) throw invalidArgument('An open issuer has its key already.', 'Give caKey to openIssuer.')
    return use(ca)
  }
  const issuer = await openIssuer(ca, { caKey })
  try {
    return await use(issuer)
  } finally {
    issuer.close()
  }
}

export function checkIssuer(issuer: Issuer): void {
  if (!(issuer instanceof Issuer)) throw invalidArgument('This is not an Issuer.', 'Get one from openIssuer.')
}

export function checkPrivateKey(key: PrivateKey | undefined, option: string): void {
  if (key === undefined || key instanceof PrivateKey) return
  throw invalidArgument(`${option} is not a private key.`, 'Get one from parsePrivateKey.')
}

export function refuseProblems([first]: readonly Problem[]): void {
  if (first) throw new ErafError('cannot_issue', first.message, 'Use another CA, or ask for what this one allows.')
}
