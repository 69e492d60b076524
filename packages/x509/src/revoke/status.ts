// Checks certificates against revocation lists (RFC 5280 section 6.3). If the lists cannot tell, the check fails.
import { ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import type { Certificate } from '../certificate/certificate.js'
import { checkCertificate, detailsOf, isSelfSigned, quoted, verifyBy } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import type { GeneralName } from '../certificate/general-name.js'
import type { Verdict } from '../certificate/signature.js'
import { formatTime } from '../time.js'
import { type Problem, problem } from '../validate/path-rules.js'
import { listDetails, parseRevocationLists, type RevocationInput, type RevocationList } from './revocation-list.js'

interface Evidence {
  lists: readonly RevocationList[]
  at: number
  /** A list that one of these signed, and the certificate's issuer did not, belongs to another CA of the same name. */
  trusted: readonly Certificate[]
}

const SIGNATURE_FAULTS: Record<Verdict, string | undefined> = {
  valid: undefined,
  bad_signature: 'was not signed by that CA',
  weak_signature: 'has a SHA-1 or MD5 signature, which can be forged',
  unsupported_algorithm: 'has a signature whose algorithm or key ERAF does not support',
}

/** For each list, the verdicts by CA. Verifying hashes the whole list, which is too slow to repeat for each file. */
const verdictsOfList = new WeakMap<RevocationList, Map<string, Promise<Verdict>>>()
const MAX_VERDICTS_OF_LIST = 16

/**
 * Whether a list in the name of the certificate's issuer has its serial number. Throws `invalid_crl` if such a list
 * cannot be evaluated. It checks neither signatures nor dates, so use `check` to decide whether to trust it.
 */
export function isRevoked(certificate: Certificate, crl: RevocationInput): boolean {
  checkCertificate(certificate)
  const lists = listsFor(certificate, parseRevocationLists(crl))
  for (const list of lists) {
    const why = whyUnevaluated(list)
    if (why) throw new ErafError('invalid_crl', unusable(list, why).message, 'Give the complete list of that CA.')
  }
  return isListed(certificate, lists)
}

/**
 * The revocation problems of a path, which starts at its leaf and whose signatures are valid. If there is any list, the
 * leaf's issuer must have a current one. The CAs above need no list, but one that is given for them must be usable.
 */
export async function revocationProblems(path: readonly Certificate[], evidence: Evidence): Promise<Problem[]> {
  if (evidence.lists.length === 0) return []
  const problems: Problem[] = []
  for (const [depth, certificate] of path.entries()) {
    const isRoot = isSelfSigned(certificate)
    const above = path.slice(isRoot ? depth : depth + 1)
    if (depth > 0 && above.length === 0) {
      // This CA's issuer is not in the path, so its lists cannot be verified. An entry in one still revokes.
      if (isListed(certificate, listsFor(certificate, evidence.lists))) problems.push(revoked(certificate))
      continue
    }
    const found = await statusOf(certificate, above, evidence)
    // The root's lists were judged for the certificate below it.
    const counts = depth === 0 || found?.code === 'revoked' || (found?.code === 'invalid_crl' && !isRoot)
    if (found && counts) problems.push(found)
  }
  return problems
}

/** Why the list is not a complete one that this CA signed, as in "is a delta list". Its dates are not checked. */
export async function listFault(list: RevocationList, issuer: Certificate): Promise<string | undefined> {
  if (listDetails(list).issuer.key !== detailsOf(issuer).subject.key) return 'is that of another CA'
  return (await signerFault(list, [issuer])) ?? whyUnevaluated(list)
}

/** `undefined` only if a current list of its issuer covers the certificate and does not name it. */
async function statusOf(
  certificate: Certificate,
  above: Certificate[],
  evidence: Evidence,
): Promise<Problem | undefined> {
  const hasIssuersName = (ca: Certificate): boolean => detailsOf(ca).subject.key === detailsOf(certificate).issuer.key
  // A CA that has renewed its key is in the path twice, and either key may sign its list.
  const issuers = above.filter(hasIssuersName)
  const verified: RevocationList[] = []
  let fault: Problem | undefined
  let ofOtherKey: Problem | undefined

  for (const list of listsFor(certificate, evidence.lists)) {
    const [unevaluated, notSigned] = [whyUnevaluated(list), await signerFault(list, issuers)]
    if (unevaluated) fault ??= unusable(list, unevaluated)
    else if (!notSigned) verified.push(list)
    else if (await signerFault(list, evidence.trusted.filter(hasIssuersName))) {
      // A list that names another key is probably from another CA of that name. It counts only if this CA has none.
      if (namesOtherKey(list, issuers)) ofOtherKey ??= unusable(list, notSigned)
      else fault ??= unusable(list, notSigned)
    }
  }

  if (isListed(certificate, verified)) return revoked(certificate)
  if (fault) return fault
  const outdated = verified.filter((list) => covers(list, certificate)).map((list) => dateProblem(list, evidence.at))
  if (outdated.length > 0) return outdated.includes(undefined) ? undefined : outdated.at(-1)
  const predicate = `is not covered by any revocation list from its issuer ${quoted(certificate.issuer)}`
  return ofOtherKey ?? problem(certificate, 'no_crl', predicate)
}

/** The lists in its issuer's name, and the indirect ones, which may be for any CA. */
function listsFor(certificate: Certificate, lists: readonly RevocationList[]): RevocationList[] {
  const { key } = detailsOf(certificate).issuer
  return lists.filter((list) => listDetails(list).isIndirect || listDetails(list).issuer.key === key)
}

function isListed(certificate: Certificate, lists: RevocationList[]): boolean {
  return lists.some((list) => listDetails(list).serials.has(detailsOf(certificate).serial))
}

function namesOtherKey(list: RevocationList, issuers: Certificate[]): boolean {
  const id = listDetails(list).authorityKeyId
  return !!id && issuers.map(detailsOf).every(({ subjectKeyId }) => subjectKeyId && !equalBytes(subjectKeyId, id))
}

/** Whether the certificate would be in this list if it were revoked. */
function covers(list: RevocationList, certificate: Certificate): boolean {
  const { only, distributionPoint } = listDetails(list)
  if (only && (only === 'authorities') !== certificate.isAuthority) return false
  if (!distributionPoint) return true
  const { distributionPoints, issuer } = detailsOf(certificate)
  const named: GeneralName[] = distributionPoints.flatMap(({ names, isComplete }) => (isComplete ? names : []))
  named.push({ kind: 'directory', name: issuer })
  return named.some((name) => distributionPoint.some((other) => isSameName(name, other)))
}

function isSameName(a: GeneralName, b: GeneralName): boolean {
  if (a.kind === 'directory' && b.kind === 'directory') return a.name.key === b.name.key
  return a.kind === b.kind && 'text' in a && 'text' in b && a.text === b.text
}

function dateProblem(list: RevocationList, at: number): Problem | undefined {
  const { thisUpdate, nextUpdate = Infinity } = listDetails(list)
  if (at < thisUpdate) return unusable(list, `is not valid before ${formatTime(thisUpdate)}`)
  return at > nextUpdate ? unusable(list, `expired at ${formatTime(nextUpdate)}`) : undefined
}

/** `undefined` if one of the CAs signed the list, and else why the first did not. */
async function signerFault(list: RevocationList, issuers: readonly Certificate[]): Promise<string | undefined> {
  let first: string | undefined
  for (const issuer of issuers) {
    const fault = allowsKeyUsage(detailsOf(issuer), KEY_USAGE.cRLSign)
      ? SIGNATURE_FAULTS[await verifyList(list, issuer)]
      : 'is from a CA whose key usage does not allow signing lists'
    if (!fault) return undefined
    first ??= fault
  }
  return first ?? 'cannot be verified without the certificate of that CA'
}

function verifyList(list: RevocationList, issuer: Certificate): Promise<Verdict> {
  const verdicts = verdictsOfList.get(list) ?? new Map<string, Promise<Verdict>>()
  const verdict = verdicts.get(issuer.sha256) ?? verifyBy(issuer, listDetails(list).signed)
  if (verdicts.size < MAX_VERDICTS_OF_LIST) verdictsOfList.set(list, verdicts.set(issuer.sha256, verdict))
  return verdict
}

function whyUnevaluated(list: RevocationList): string | undefined {
  const { unevaluated } = listDetails(list)
  return unevaluated && `${unevaluated}, which ERAF cannot evaluate`
}

export function revoked(certificate: Certificate): Problem {
  return problem(certificate, 'revoked', `is revoked (serial number ${certificate.serialNumber})`)
}

function unusable(list: RevocationList, predicate: string): Problem {
  return { code: 'invalid_crl', message: `The revocation list of ${quoted(list.issuer)} ${predicate}.` }
}
