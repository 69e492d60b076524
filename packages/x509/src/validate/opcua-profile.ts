// What OPC 10000-6 section 6.2.2 asks of an application's certificate.
import { type Certificate, detailsOf, isSelfSigned } from '../certificate/certificate.js'
import { KEY_USAGE } from '../certificate/extensions.js'
import { type Problem, PURPOSES, type Purpose, problem } from './path-rules.js'

const USAGES = ['digitalSignature', 'nonRepudiation', 'keyEncipherment', 'dataEncipherment'] as const
/** No security policy takes a longer key. */
const MAX_RSA_BITS = 4096

export function opcuaProblems(leaf: Certificate, purpose: Purpose | undefined): Problem[] {
  const { key, names, keyUsage = 0, extendedKeyUsage = [] } = detailsOf(leaf)
  const problems: Problem[] = []
  const needs = (what: string, code: Problem['code'] = 'wrong_purpose'): void => {
    problems.push(problem(leaf, code, `is not for OPC UA, which needs ${what}`))
  }
  if (key.type !== 'rsa' || (key.rsaBits ?? 0) > MAX_RSA_BITS) needs(`an RSA key of up to ${MAX_RSA_BITS} bits`)
  if (names.filter(({ kind }) => kind === 'URI').length !== 1) needs('one application URI among the alternative names')
  if (purpose === 'server' && !names.some(({ kind }) => kind === 'DNS' || kind === 'IP')) {
    needs("a server's host or address among the alternative names")
  }
  const required = isSelfSigned(leaf) ? ([...USAGES, 'keyCertSign'] as const) : USAGES
  const missing = required.filter((usage) => !(keyUsage & KEY_USAGE[usage]))
  if (missing.length > 0) needs(`the key usage ${missing.join(', ')}`, 'key_usage')
  if (!Object.values(PURPOSES).some(({ id }) => extendedKeyUsage.includes(id))) {
    needs('the extended key usage serverAuth or clientAuth')
  }
  return problems
}
