import type { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { Certificate } from '../certificate/certificate.js'
import { requiredChain, rootCertificates } from '../container/fields.js'
import { revocationProblems } from '../revoke/status.js'
import { checkDays, DAY, timeOf } from '../time.js'
import type { CheckOptions } from './check.js'
import { findPath } from './find-path.js'
import type { Problem } from './path-rules.js'
import { trustOf } from './trust.js'

/** The state of a certificate. It is `unknown` if its dates are valid, and lists were given of which none is usable. */
export type CertificateState = 'ok' | 'due' | 'expired' | 'revoked' | 'not yet valid' | 'unknown'

/** The result of `certificateStatus`. */
export interface CertificateStatus {
  certificate: Certificate
  state: CertificateState
  /** Whole days until it ends; negative after that. */
  daysLeft: number
  /** `undefined` if there is no usable list from its issuer. */
  revoked: boolean | undefined
  /** Why none of the given lists is usable: `no_crl` or `invalid_crl`. */
  problem: Problem | undefined
}

/**
 * When the container's certificate ends, and whether it is revoked, as for an inventory. Unlike `check`, it does not
 * tell whether to trust it. `trust` only supplies the CAs that a list is verified with, where the container lacks them.
 */
export async function certificateStatus(
  container: Container,
  options: Pick<CheckOptions, 'trust' | 'crl' | 'at' | 'expiresWithinDays'> = {},
): Promise<CertificateStatus> {
  checkOptions(options, ['trust', 'crl', 'at', 'expiresWithinDays'])
  const { expiresWithinDays = 0 } = options
  checkDays(expiresWithinDays)
  const [at, { roots = [], lists }] = [timeOf(options.at), trustOf(options)]
  const chain = requiredChain(container)
  const [certificate] = chain

  let problems: Problem[] | undefined
  if (lists.length > 0) {
    const trusted = [...roots, ...rootCertificates(container)]
    const path = await findPath(chain, trusted, { at })
    problems = await revocationProblems(path.chain, { lists, at, trusted })
  }
  const isRevoked = problems?.some(({ code }) => code === 'revoked')
  const problem = isRevoked ? undefined : problems?.[0]
  const left = +certificate.notAfter - at
  const states: [applies: unknown, CertificateState][] = [
    [isRevoked, 'revoked'],
    [left < 0, 'expired'],
    [left < expiresWithinDays * DAY, 'due'],
    [+certificate.notBefore > at, 'not yet valid'],
    [problem, 'unknown'],
  ]
  const state = states.find(([applies]) => applies)?.[1] ?? 'ok'
  return { certificate, state, daysLeft: Math.floor(left / DAY), revoked: problem ? undefined : isRevoked, problem }
}
