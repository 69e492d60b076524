import { type Container, ErafError } from '@eraf/core'
import { invalidArgument, readOptions } from '@eraf/core/internal'
import { type PrivateKey, parsePrivateKey } from '@eraf/keys'
import { checkPrivateKey } from '../arguments.js'
import { type Certificate, describe, isSelfSigned, mayIssue, withoutRepeats } from '../certificate/certificate.js'
import { type Chain, ownRoots, requiredChain } from '../container/fields.js'
import { checkKeyOf, noPrivateKey } from '../container/private-key.js'
import { findPath, type Path } from '../validate/find-path.js'
import { NameChecker } from '../validate/name-constraints.js'
import { dateProblems, type Problem } from '../validate/path-rules.js'

const DATE_CODES = ['expired', 'not_yet_valid']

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
  /** The problems of its path other than dates. A missing root does not count. */
  readonly #lastingProblems: Problem[]

  /** @internal */
  constructor(chain: Chain, roots: Certificate[], path: Path, key: PrivateKey, ownsKey: boolean) {
    this.certificate = chain[0]
    this.chain = chain.filter((each) => !isSelfSigned(each))
    this.roots = withoutRepeats([...roots, ...path.chain.filter(isSelfSigned)])
    this.path = path.chain
    this.notBefore = new Date(Math.max(...path.chain.map((each) => +each.notBefore)))
    this.notAfter = new Date(Math.min(...path.chain.map((each) => +each.notAfter)))
    this.#key = key
    this.#ownsKey = ownsKey
    this.#lastingProblems = path.problems.filter(({ code }) => code !== 'untrusted' && !DATE_CODES.includes(code))
  }

  /** The CA's private key. Throws `closed` after `close`. */
  get key(): PrivateKey {
    if (this.#key) return this.#key
    throw new ErafError('closed', 'The issuer is closed.', 'Open it again with openIssuer.')
  }

  /** What is wrong with its path now, such as `expired`. With any problem it still signs lists, but no certificate. */
  get problems(): Problem[] {
    return [...this.path.flatMap((each) => dateProblems(each, Date.now())), ...this.#lastingProblems]
  }

  /** Drops the key. The container's key is wiped; one that was given as `caKey` stays the caller's. */
  close(): void {
    if (this.#ownsKey) this.#key?.wipe()
    this.#key = undefined
  }
}

/** Opens a CA's container for signing. `caKey` is its key, if that is kept elsewhere, as in a token, Vault or KMS. */
export async function openIssuer(ca: Container, options: { caKey?: PrivateKey | undefined } = {}): Promise<Issuer> {
  const { caKey } = readOptions(options, ['caKey'])
  checkPrivateKey(caKey, 'caKey')
  const chain = requiredChain(ca)
  const name = describe(chain[0])
  if (!mayIssue(chain[0])) {
    const reason = `The certificate ${name} is not a CA, so it cannot issue.`
    throw new ErafError('not_authority', reason, "Give a CA's container, or create a CA first.")
  }
  if (!caKey && !ca.has('privateKey')) throw noPrivateKey(`Give the key of ${name} with --ca-key KEY, or as caKey.`)
  const roots = ownRoots(ca, chain)
  const key = caKey ?? (await parsePrivateKey(ca.get('privateKey')))
  try {
    await checkKeyOf(chain[0], key)
    const path = await findPath(chain, roots, { at: Date.now() })
    // The CA's root may be kept elsewhere, and findPath checks names only on a path that reaches a root.
    if (!path.root) path.problems.push(...new NameChecker().problemsOf(path.chain))
    return new Issuer(chain, roots, path, key, !caKey)
  } catch (error) {
    if (!caKey) key.wipe()
    throw error
  }
}

/** Runs `use` with an issuer; a container is opened for that time only. Call it before the first `await`. */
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
  return use(issuer).finally(() => issuer.close())
}

export function checkIssuer(issuer: Issuer): void {
  if (!(issuer instanceof Issuer)) throw invalidArgument('This is not an Issuer.', 'Get one from openIssuer.')
}

export function refuseProblems([first]: readonly Problem[]): void {
  if (first) throw new ErafError('cannot_issue', first.message, 'Use another CA, or ask for what this one allows.')
}
