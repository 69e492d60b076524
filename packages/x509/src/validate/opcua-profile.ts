// What OPC 10000-6 section 6.2.2 asks of an application's certificate.
import { type Certificate, detailsOf, isSelfSigned } from '../certificate/certificate.js'
import { KEY_USAGE, type Purpose, purposesOf } from '../certificate/extensions.js'
import { type GeneralName, hasKind } from '../certificate/general-name.js'
import type { KeyInfo } from '../certificate/key-info.js'
import { type Problem, problem } from './path-rules.js'

const USAGES = ['digitalSignature', 'nonRepudiation', 'keyEncipherment', 'dataEncipherment'] as const
/** No security policy takes a longer key. */
const MAX_RSA_BITS = 4096

export const isOpcuaKey = ({ type, rsaBits = 0 }: Partial<KeyInfo>): boolean =>
  type === 'rsa' && rsaBits <= MAX_RSA_BITS

export const hasOneUri = (names: GeneralName[]): boolean => names.filter(({ kind }) => kind === 'URI').length === 1

export function opcuaProblems(leaf: Certificate, purpose: Purpose | undefined): Problem[] {
  const details = detailsOf(leaf)
  const { key, names, keyUsage = 0 } = details
  const required = isSelfSigned(leaf) ? ([...USAGES, 'keyCertSign'] as const) : USAGES
  const missing = required.filter((usage) => !(keyUsage & KEY_USAGE[usage]))
  const rules: [isMet: boolean, need: string, code?: 'key_usage'][] = [
    [isOpcuaKey(key), `an RSA key of up to ${MAX_RSA_BITS} bits`],
    [hasOneUri(names), 'one application URI among the alternative names'],
    [purpose !== 'server' || hasKind(names, 'DNS', 'IP'), "a server's host or address among the alternative names"],
    [missing.length === 0, `the key usage ${missing.join(', ')}`, 'key_usage'],
    [purposesOf(details).length > 0, 'the extended key usage serverAuth or clientAuth'],
  ]
  const broken = rules.filter(([isMet]) => !isMet)
  return broken.map(([, need, code]) =>
    problem(leaf, code ?? 'wrong_purpose', `is not for OPC UA, which needs ${need}`),
  )
}
