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
import type { Verdict } from '../certificate/signature.js'
import { MAX_CHAIN_LENGTH, MAX_ISSUERS_TRIED } from '../limits.js'
import { NameRules } from './name-rules.js'
import { brokenRules, type Demands, keyWeakness, type Problem, problem } from './path-rules.js'

export interface Path {
  chain: Certificate[]
  problems: Problem[]
  /** The trusted root at the end of `chain`, if every signature up to it holds. */
  root?: Certificate
}

const SIGNATURE_FAULTS: Record<Exclude<Verdict, 'valid'>, string> = {
  bad_signature: 'has a signature that was not made by',
  weak_signature: 'has a SHA-1 or MD5 signature, which can be forged, from',
  unsupported_algorithm: 'has a signature whose algorithm or key ERAF does not support, from',
}

/**
 * Searches for a sound path from the first of `certificates` to a self-signed one in `trusted`. Names can be shared
 * and CAs cross-signed, so a dead end is not the answer: if no path is sound, the one that came closest is.
 */
export async function findPath(
  certificates: readonly Certificate[],
  trusted: readonly Certificate[],
  demands: Demands,
): Promise<Path> {
  const trustedIds = new Set(trusted.map((each) => each.sha256))
  const pool = withoutRepeats([...trusted, ...certificates])
  const names = new NameRules(demands.claimed)
  let best: Path | undefined
  let triesLeft = MAX_ISSUERS_TRIED

  function consider(chain: Certificate[], end: Problem | undefined, more: Problem[] = []): void {
    // Name constraints are the costly rule, and a path without a root has failed already.
    const problems = [...brokenRules(chain, demands), ...(end ? [end] : names.brokenBy(chain)), ...more]
    const path: Path = { chain, problems, ...(!end && { root: chain.at(-1) as Certificate }) }
    if (!best || isCloser(path, best)) best = path
  }

  async function extend(chain: Certificate[]): Promise<void> {
    const last = chain.at(-1) as Certificate
    const isTrusted = trustedIds.has(last.sha256)
    if (isSelfSigned(last)) {
      if (isTrusted && !passesThrough(chain, trusted)) {
        return consider(
          chain,
          problem(chain[0] as Certificate, 'untrusted', 'is not below the CA that was given as trust'),
        )
      }
      if (isTrusted) return consider(chain, undefined, await demands.revocation?.(chain))
      return consider(chain, problem(last, 'untrusted', 'is self-signed and not a trusted root'))
    }
    if (chain.length === MAX_CHAIN_LENGTH) {
      return consider(chain, {
        code: 'chain_too_long',
        message: `The chain is longer than ${MAX_CHAIN_LENGTH} certificates.`,
      })
    }
    const issuers = pool.filter(
      (each) => namesAsIssuer(last, each) && !chain.some((used) => used.sha256 === each.sha256),
    )
    if (issuers.length === 0) return consider(chain, missingIssuer(last, isTrusted))
    for (const issuer of issuers) {
      if (best?.problems.length === 0 || names.isSpent) return
      if (triesLeft-- <= 0) {
        return consider(chain, problem(last, 'chain_too_long', 'has too many possible paths to a root'))
      }
      const verdict = await verifyBy(issuer, detailsOf(last).signed)
      if (verdict === 'valid') await extend([...chain, issuer])
      else {
        // We cannot verify with DSA or a small curve. Such a key is also too weak, which is reported too.
        const weakness = verdict === 'unsupported_algorithm' && keyWeakness(issuer)
        const fault = problem(last, verdict, `${SIGNATURE_FAULTS[verdict]} ${describe(issuer)}`)
        consider(chain, fault, weakness ? [problem(issuer, 'weak_key', weakness)] : [])
      }
    }
  }

  // The pool's copy of the leaf, which has the trust settings if the leaf is itself trusted.
  await extend(pool.filter((each) => each.sha256 === certificates[0]?.sha256))
  const path = best as Path
  if (demands.mayLackRoot && !path.root) path.problems.push(...names.brokenBy(path.chain))
  return path
}

/** A root that came in an intermediate's container vouches only for what is below that intermediate. */
function passesThrough(chain: Certificate[], trusted: readonly Certificate[]): boolean {
  return trusted.some((root) => {
    const { onlyThrough } = detailsOf(root)
    const isRoot = root.sha256 === chain.at(-1)?.sha256
    return isRoot && (!onlyThrough || chain.some((each) => onlyThrough.includes(each.keyFingerprint)))
  })
}

function missingIssuer(last: Certificate, isTrusted: boolean): Problem {
  const issuer = quoted(last.issuer)
  const predicate = isTrusted
    ? `is not a root, and its issuer ${issuer} is not among the trusted certificates`
    : `was issued by ${issuer}, and neither the chain nor the trusted roots have that CA`
  return problem(last, 'untrusted', predicate)
}

function isCloser(path: Path, than: Path): boolean {
  if (Boolean(path.root) !== Boolean(than.root)) return Boolean(path.root)
  if (!path.root && path.chain.length !== than.chain.length) return path.chain.length > than.chain.length
  return path.problems.length < than.problems.length
}
