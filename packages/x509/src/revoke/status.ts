// Checks certificates against revocation lists (RFC 5280 section 6.3). If the lists cannot tell, the check fails.
import { ErafError } from '@eraf/core'
import {
  type Certificate,
  checkCertificate,
  detailsOf,
  isSelfSigned,
  quoted,
  verifyBy,
} from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import type { GeneralName } from '../certificate/general-name.js'
import type { Verdict } from '../certificate/signature.js'
import { type Demands, formatTime, type Problem, problem } from '../validate/path-rules.js'
import { serialKey } from './read-list.js'
import { listDetails, parseRevocationLists, type RevocationInput, type RevocationList } from './revocation-list.js'

const SIGNATURE_FAULTS: Record<Verdict, string | undefined> = {
  valid: undefined,
  bad_signature: 'was not signed by that CA',
  weak_signature: 'has a SHA-1 or MD5 signature, which can be forged',
  unsupported_algorithm: 'has a signature whose algorithm or key ERAF does not support',
}

/** The CAs whose signature on a list held. Verifying hashes the whole list, which is too slow to do for each file. */
const signers = new WeakMap<RevocationList, Map<string, Promise<Verdict>>>()
const MAX_SIGNERS_OF_A_LIST = 16

/**
 * Whether a list in the name of the certificate's issuer has its serial number. Throws `invalid_crl` if such a list
 * cannot be evaluated. It looks at neither signatures nor dates, so `false` is no ground for trust: `check` gives that.
 */
export function isRevoked(certificate: Certificate, crl: RevocationInput): boolean {
  checkCertificate(certificate)
  const lists = parseRevocationLists(crl).filter((list) => concerns(list, certificate))
  for (const list of lists) {
    const { unevaluated } = listDetails(list)
    if (unevaluated)
      throw new ErafError(
        'invalid_crl',
        unusable(list, cannotEvaluate(unevaluated)).message,
        'Give the complete list of that CA.',
      )
  }
  return lists.some((list) => names(list, certificate))
}

/** The rule for `findPath`. Without any list, revocation is not checked. */
export function revocationRule(
  lists: readonly RevocationList[],
  at: number,
  trusted: readonly Certificate[],
): Demands['revocation'] {
  return lists.length > 0 ? (path) => revocationProblems(path, lists, at, trusted) : undefined
}

/**
 * What the lists say against a path, which starts at its leaf and whose signatures hold. The leaf's issuer must have a
 * list; a CA above is held to those that there are for it. `trusted` tells apart the lists of CAs that share a name.
 */
export async function revocationProblems(
  path: readonly Certificate[],
  lists: readonly RevocationList[],
  at: number,
  trusted: readonly Certificate[] = [],
): Promise<Problem[]> {
  const problems: Problem[] = []
  for (const [depth, certificate] of path.entries()) {
    const isRoot = isSelfSigned(certificate)
    const above = path.slice(isRoot ? depth : depth + 1)
    // The root of the last CA is kept elsewhere: its list cannot be verified, so it can revoke that CA but not clear it.
    const found =
      above.length === 0 && depth > 0
        ? lists
            .filter((list) => concerns(list, certificate) && names(list, certificate))
            .map(() => revoked(certificate))[0]
        : await statusOf(certificate, { above, trusted, lists, at, isRequired: depth === 0 })
    if (found && (depth === 0 || !isRoot || found.code === 'revoked')) problems.push(found)
  }
  return problems
}

/** Why the list is not a complete one that this CA signed, as in "is a delta list". Its dates are not looked at. */
export async function listFault(list: RevocationList, issuer: Certificate): Promise<string | undefined> {
  const { issuer: name, unevaluated } = listDetails(list)
  if (name.key !== detailsOf(issuer).subject.key) return 'is that of another CA'
  return (await signerFault(list, issuer)) ?? (unevaluated && cannotEvaluate(unevaluated))
}

interface Question {
  /** The certificate's issuer, and the CAs above that. */
  above: readonly Certificate[]
  trusted: readonly Certificate[]
  lists: readonly RevocationList[]
  at: number
  isRequired: boolean
}

async function statusOf(certificate: Certificate, question: Question): Promise<Problem | undefined> {
  const { above, trusted, lists, at, isRequired } = question
  const { issuer: name } = detailsOf(certificate)
  const hasName = (each: Certificate): boolean => detailsOf(each).subject.key === name.key
  // A CA that has renewed its key stands in the path twice, and either key may sign its list.
  const issuers = above.filter(hasName)
  const own: RevocationList[] = []
  let fault: Problem | undefined
  let doubt: Problem | undefined

  for (const list of lists.filter((each) => concerns(each, certificate))) {
    const { unevaluated, authorityKeyId } = listDetails(list)
    const notOwn = await signerFaultOfAll(list, issuers)
    if (unevaluated) fault ??= unusable(list, cannotEvaluate(unevaluated))
    else if (!notOwn) own.push(list)
    else if (await signerFaultOfAll(list, trusted.filter(hasName))) {
      // A list that names another key is probably from another CA of that name. It is reported only if this CA has none.
      const isOfOtherKey =
        authorityKeyId && issuers.every((each) => (detailsOf(each).subjectKeyId ?? authorityKeyId) !== authorityKeyId)
      if (isOfOtherKey) doubt ??= unusable(list, notOwn)
      else fault ??= unusable(list, notOwn)
    }
  }

  if (own.some((list) => names(list, certificate))) return revoked(certificate)
  if (fault) return fault
  const covering = own.filter((list) => covers(list, certificate))
  const outdated = covering.map((list) => dateProblem(list, at))
  if (covering.length > 0) return outdated.includes(undefined) ? undefined : outdated.at(-1)
  if (doubt || !isRequired) return doubt
  const issuer = quoted(name.text)
  return problem(certificate, 'no_crl', `is not covered by any revocation list from its issuer ${issuer}`)
}

function concerns(list: RevocationList, certificate: Certificate): boolean {
  const { issuer, isIndirect } = listDetails(list)
  return isIndirect || issuer.key === detailsOf(certificate).issuer.key
}

function names(list: RevocationList, certificate: Certificate): boolean {
  return listDetails(list).serials.has(serialKey(detailsOf(certificate).serial))
}

/** Whether the certificate would be in this list if it were revoked. */
function covers(list: RevocationList, certificate: Certificate): boolean {
  const { only, places } = listDetails(list)
  if (only && (only === 'authorities') !== certificate.isAuthority) return false
  if (!places) return true
  const { distributionPoints, issuer } = detailsOf(certificate)
  const named = distributionPoints.flatMap(({ names, isComplete }) => (isComplete ? names : []))
  named.push({ kind: 'directory', name: issuer })
  return named.some((name) => places.some((place) => isSamePlace(name, place)))
}

function isSamePlace(a: GeneralName, b: GeneralName): boolean {
  if (a.kind === 'directory' && b.kind === 'directory') return a.name.key === b.name.key
  return a.kind === b.kind && 'text' in a && 'text' in b && a.text === b.text
}

function dateProblem(list: RevocationList, at: number): Problem | undefined {
  const { thisUpdate, nextUpdate = Infinity } = listDetails(list)
  if (at < thisUpdate) return unusable(list, `is not valid before ${formatTime(thisUpdate)}`)
  return at > nextUpdate ? unusable(list, `expired at ${formatTime(nextUpdate)}`) : undefined
}

/** `undefined` if one of the CAs signed the list, and else why the first did not. */
async function signerFaultOfAll(list: RevocationList, issuers: readonly Certificate[]): Promise<string | undefined> {
  let first: string | undefined
  for (const issuer of issuers) {
    const fault = await signerFault(list, issuer)
    if (!fault) return undefined
    first ??= fault
  }
  return first ?? 'cannot be verified without the certificate of that CA'
}

async function signerFault(list: RevocationList, issuer: Certificate): Promise<string | undefined> {
  if (!allowsKeyUsage(detailsOf(issuer), KEY_USAGE.cRLSign))
    return 'is from a CA whose key usage does not allow signing lists'
  const verdicts = signers.get(list) ?? new Map<string, Promise<Verdict>>()
  const verdict = verdicts.get(issuer.sha256) ?? verifyBy(issuer, listDetails(list).signed)
  if (verdicts.size < MAX_SIGNERS_OF_A_LIST) signers.set(list, verdicts.set(issuer.sha256, verdict))
  return SIGNATURE_FAULTS[await verdict]
}

const cannotEvaluate = (why: string): string => `${why}, which ERAF cannot evaluate`

export function revoked(certificate: Certificate): Problem {
  return problem(certificate, 'revoked', `is revoked (serial number ${certificate.serialNumber})`)
}

function unusable(list: RevocationList, predicate: string): Problem {
  const issuer = quoted(list.issuer)
  return { code: 'invalid_crl', message: `The revocation list of ${issuer} ${predicate}.` }
}
