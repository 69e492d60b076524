import {
  type Certificate,
  describe,
  detailsOf,
  isSelfSigned,
  namesAsIssuer,
  quoted,
  verifyBy,
  withoutRepeats,
} from '../certificate/certificate.js'
import type { GeneralName } from '../certificate/general-name.js'
import type { Verdict } from '../certificate/signature.js'
import { MAX_CHAIN_LENGTH, MAX_ISSUERS_TRIED } from '../limits.js'
import type { RevocationList } from '../revoke/revocation-list.js'
import { revocationProblems } from '../revoke/status.js'
import { NameChecker } from './name-constraints.js'
import { type PathOptions, type Problem, pathProblems, problem, weakKeyProblems } from './path-rules.js'

export interface Path {
  chain: Certificate[]
  problems: Problem[]
  /** The trusted root at the end of `chain`, if every signature up to it is valid. */
  root?: Certificate
}

interface SearchOptions extends PathOptions {
  /** A name of the leaf that the caller relies on. Name constraints apply to it even if it is only a common name. */
  claimed?: GeneralName
  /** Without any list, revocation is not checked. */
  lists?: readonly RevocationList[]
}

const SIGNATURE_FAULTS: Record<Exclude<Verdict, 'valid'>, string> = {
  bad_signature: 'has a signature that was not made by',
  weak_signature: 'has a SHA-1 or MD5 signature, which can be forged, from',
  unsupported_algorithm: 'has a signature whose algorithm or key ERAF does not support, from',
}
const TOO_LONG = `The chain is longer than ${MAX_CHAIN_LENGTH} certificates.`

/**
 * Searches for a valid path from the first of `certificates` to a self-signed one in `trusted`. CAs can share names
 * and be cross-signed, so the search goes on after a dead end. If no path is valid, it returns the best by `isCloser`.
 */
export async function findPath(
  certificates: readonly Certificate[],
  trusted: readonly Certificate[],
  options: SearchOptions,
): Promise<Path> {
  const { at, claimed, lists = [] } = options
  const pool = withoutRepeats([...trusted, ...certificates])
  const names = new NameChecker(claimed)
  let best: Path | undefined
  let triesLeft = MAX_ISSUERS_TRIED

  function consider(chain: Certificate[], problems: Problem[], root?: Certificate): void {
    const path = { chain, problems: [...pathProblems(chain, options), ...problems], root }
    if (!best || isCloser(path, best)) best = path
  }

  async function extend(chain: Certificate[]): Promise<void> {
    const last = chain.at(-1) as Certificate
    const anchors = trusted.filter(({ sha256 }) => sha256 === last.sha256)
    if (isSelfSigned(last)) {
      const distrust = rootProblem(chain, anchors)
      if (distrust) return consider(chain, [distrust])
      // Name constraints are costly, so they are checked only here: any other path has failed already.
      const revocation = await revocationProblems(chain, { lists, at, trusted })
      return consider(chain, [...names.problemsOf(chain), ...revocation], last)
    }
    if (chain.length === MAX_CHAIN_LENGTH) return consider(chain, [{ code: 'chain_too_long', message: TOO_LONG }])
    const issuers = pool.filter((each) => namesAsIssuer(last, each) && !chain.includes(each))
    if (issuers.length === 0) return consider(chain, [missingIssuer(last, anchors.length > 0)])
    for (const issuer of issuers) {
      if (best?.problems.length === 0 || names.isSpent) return
      if (triesLeft-- <= 0) return consider(chain, [problem(last, 'chain_too_long', 'has too many possible paths')])
      const verdict = await verifyBy(issuer, detailsOf(last).signed)
      if (verdict === 'valid') await extend([...chain, issuer])
      else consider(chain, signatureProblems(last, issuer, verdict))
    }
  }

  // The pool's copy of the leaf, which has the trust settings if the leaf is itself trusted.
  await extend(pool.filter((each) => each.sha256 === certificates[0]?.sha256))
  return best as Path
}

/** `anchors` are the trusted copies of the chain's root. One from an intermediate's container counts only below that CA. */
function rootProblem(chain: Certificate[], anchors: Certificate[]): Problem | undefined {
  const [leaf, root] = [chain[0] as Certificate, chain.at(-1) as Certificate]
  if (anchors.length === 0) return problem(root, 'untrusted', 'is self-signed and not a trusted root')
  for (const { onlyThrough } of anchors.map(detailsOf)) {
    if (!onlyThrough || chain.some((each) => onlyThrough.includes(each.keyFingerprint))) return undefined
  }
  return problem(leaf, 'untrusted', 'is not below the CA that was given as trust')
}

function signatureProblems(signed: Certificate, issuer: Certificate, verdict: Exclude<Verdict, 'valid'>): Problem[] {
  const fault = problem(signed, verdict, `${SIGNATURE_FAULTS[verdict]} ${describe(issuer)}`)
  // We cannot verify with DSA or a small curve, and the reader should learn that such a key is also too weak.
  return verdict === 'unsupported_algorithm' ? [fault, ...weakKeyProblems(issuer)] : [fault]
}

function missingIssuer(last: Certificate, isTrusted: boolean): Problem {
  const issuer = quoted(last.issuer)
  const predicate = isTrusted
    ? `is not a root, and its issuer ${issuer} is not among the trusted certificates`
    : `was issued by ${issuer}, and neither the chain nor the trusted roots have that CA`
  return problem(last, 'untrusted', predicate)
}

/** A path that reaches a root is best, then the longest that does not, then the one with the fewest problems. */
function isCloser(path: Path, than: Path): boolean {
  if (Boolean(path.root) !== Boolean(than.root)) return Boolean(path.root)
  if (!path.root && path.chain.length !== than.chain.length) return path.chain.length > than.chain.length
  return path.problems.length < than.problems.length
}
