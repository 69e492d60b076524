import { type Container, ErafError } from '@eraf/core'
import { checkContainer, invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { checkName, checkProfile } from '../arguments.js'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { PURPOSES, type Purpose } from '../certificate/extensions.js'
import { certificateChain, ownRoots } from '../container/fields.js'
import { isKeyOf, withStoredKey } from '../container/private-key.js'
import type { RevocationInput } from '../revoke/revocation-list.js'
import { checkDays, DAY, formatTime, timeOf } from '../time.js'
import { findPath } from './find-path.js'
import { servesName } from './match-name.js'
import { opcuaProblems } from './opcua.js'
import { type Problem, type ProblemCode, problem } from './path-rules.js'
import { selfTrustProblems, type TrustInput, trustOf } from './trust.js'

/** The options of `check`. Give `trust` or `ownRoot`. */
export interface CheckOptions {
  /** The only roots that count. */
  trust?: TrustInput | undefined
  /** Uses the container's own roots. Anyone can make such a container, so this shows only that it is consistent. */
  ownRoot?: boolean | undefined
  /** Revocation lists, beside any inside `trust`. With either, the leaf's issuer must have a current one. */
  crl?: RevocationInput | undefined
  /** The time to check at. Default: now. */
  at?: Date | undefined
  /** Also fail if a certificate of the chain ends within this many days. */
  expiresWithinDays?: number | undefined
  /** A host, address, mailbox or URI that the certificate must be valid for. Other text must be its subject. */
  name?: string | undefined
  /** The side of a TLS connection that the chain must allow. */
  purpose?: Purpose | undefined
  /** Also check the certificate against what OPC UA asks of an application's. */
  profile?: 'opcua' | undefined
}

/** The verdict of `check`. */
export interface CheckResult {
  /** Whether there are no problems. */
  ok: boolean
  problems: Problem[]
  /** From the leaf up: to the root, or as far as it could be followed. */
  chain: Certificate[]
  /** Whole days until the earliest end in the chain: negative after that, `undefined` without a chain. */
  daysLeft: number | undefined
  /** The root that the chain leads to, if any. One from the `container` proves nothing about who issued it. */
  trusted: { source: 'trust' | 'container'; root: Certificate } | undefined
}

/** Checks a container's certificate, chain and key. What is wrong with them is reported; only bad options throw. */
export async function check(container: Container, options: CheckOptions): Promise<CheckResult> {
  checkContainer(container)
  checkCheckOptions(options)
  const { name, purpose, profile, expiresWithinDays = 0 } = options
  const at = timeOf(options.at)
  const { roots: trust, lists, holders } = trustOf(options)

  let certificates: Certificate[]
  let roots: Certificate[]
  try {
    certificates = certificateChain(container)
    roots = trust ?? ownRoots(container, certificates)
  } catch (error) {
    return withoutChain(asProblem(error, 'invalid_certificate'))
  }
  const [leaf] = certificates
  if (!leaf) return withoutChain({ code: 'no_certificate', message: 'The container has no certificate.' })

  // Both start now, so that the key is read before the caller can change the container.
  const [{ chain, problems, root }, ofKey] = await Promise.all([
    findPath(certificates, roots, { at, purpose, lists }),
    keyProblems(container, leaf),
  ])
  problems.push(...ofKey, ...selfTrustProblems(leaf, holders))
  if (profile) problems.push(...opcuaProblems(leaf, purpose))
  if (name !== undefined && !servesName(leaf, name, purpose)) {
    problems.push(problem(leaf, 'name_mismatch', 'is not valid for the name that was asked for'))
  }
  const end = Math.min(...chain.map((each) => detailsOf(each).notAfter))
  if (end >= at && end - at < expiresWithinDays * DAY) {
    const first = chain.find((each) => detailsOf(each).notAfter === end) as Certificate
    problems.push(problem(first, 'expires_soon', `expires within ${expiresWithinDays} days, at ${formatTime(end)}`))
  }
  const trusted: CheckResult['trusted'] = root && { source: trust ? 'trust' : 'container', root }
  return { ok: problems.length === 0, problems, chain, daysLeft: Math.floor((end - at) / DAY), trusted }
}

function checkCheckOptions(options: CheckOptions): void {
  checkOptions(options, ['trust', 'ownRoot', 'crl', 'at', 'expiresWithinDays', 'name', 'purpose', 'profile'])
  const { trust, ownRoot = false, name, purpose, profile, expiresWithinDays = 0 } = options ?? {}
  if (typeof ownRoot !== 'boolean' || ownRoot === (trust !== undefined)) {
    const hint = 'Pass them as trust, or ownRoot: true to see only whether the container is consistent.'
    throw invalidArgument('A check needs to know which roots to trust, in one way.', hint)
  }
  checkName(name)
  if (purpose !== undefined && !Object.hasOwn(PURPOSES, purpose)) {
    throw invalidArgument('There is no such purpose.', 'Use server or client.')
  }
  checkProfile(profile)
  checkDays(expiresWithinDays)
}

async function keyProblems(container: Container, leaf: Certificate): Promise<Problem[]> {
  if (!container.has('privateKey')) return []
  return withStoredKey(container, (key) => isKeyOf(leaf, key)).then(
    (matches) => (matches ? [] : [problem(leaf, 'key_mismatch', 'does not match the private key')]),
    (error) => [asProblem(error, 'invalid_key')],
  )
}

function asProblem(error: unknown, code: ProblemCode): Problem {
  if (error instanceof ErafError) return { code, message: error.reason }
  throw error
}

function withoutChain(only: Problem): CheckResult {
  return { ok: false, problems: [only], chain: [], daysLeft: undefined, trusted: undefined }
}
