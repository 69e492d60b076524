// What OPC 10000-6 section 6.2.2 asks of an application's certificate.
import { invalidArgument } from '@eraf/core/internal'
import type { OnWarning } from '../arguments.js'
import { type Certificate, detailsOf, isSelfSigned } from '../certificate/certificate.js'
import { ORGANIZATION, valuesOf } from '../certificate/distinguished-name.js'
import { KEY_USAGE, type Purpose, purposesOf } from '../certificate/extensions.js'
import { type GeneralName, hasKind } from '../certificate/general-name.js'
import type { KeyInfo } from '../certificate/key-info.js'
import { type Problem, problem } from './path-rules.js'

const USAGES = ['digitalSignature', 'nonRepudiation', 'keyEncipherment', 'dataEncipherment'] as const
/** No security policy takes a longer key. */
const MAX_RSA_BITS = 4096

const isOpcuaKey = ({ type, rsaBits = 0 }: Partial<KeyInfo>): boolean => type === 'rsa' && rsaBits <= MAX_RSA_BITS

const hasOneUri = (names: GeneralName[]): boolean => names.filter(({ kind }) => kind === 'URI').length === 1

/** For a certificate that is about to be signed: refuses what every peer would, and warns of what strict ones do. */
export function checkOpcuaDraft(draft: Certificate, key: Partial<KeyInfo>, warn: OnWarning): void {
  const details = detailsOf(draft)
  if (!isOpcuaKey(key)) throw invalidArgument('OPC UA needs an RSA key of 2,048 to 4,096 bits.', 'Use the type rsa.')
  if (!hasOneUri(details.names)) {
    const hint = 'Issue the certificate with it, as in --san urn:press-4:Example:Server.'
    throw invalidArgument('OPC UA needs exactly one URI among the alternative names: the application URI.', hint)
  }
  if (purposesOf(details).includes('server') && !hasKind(details.names, 'DNS', 'IP')) {
    warn({ code: 'profile', message: 'An OPC UA server needs its host name or address among the alternative names.' })
  }
  if (valuesOf(details.subject, ORGANIZATION).length === 0) {
    warn({ code: 'profile', message: 'OPC UA asks for an organization in the subject.' })
  }
}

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
  return rules.flatMap(([isMet, need, code]) =>
    isMet ? [] : problem(leaf, code ?? 'wrong_purpose', `is not for OPC UA, which needs ${need}`),
  )
}
