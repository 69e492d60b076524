// An OPC UA application's certificate (OPC 10000-6 section 6.2.2).
import { invalidArgument } from '../arguments.js'
import type { GeneralName } from '../certificate/general-name.js'
import type { KeyInfo } from '../certificate/key-info.js'
import type { Purpose } from '../validate/path-rules.js'
import type { OnWarning } from './warnings.js'

/** Refuses what every OPC UA peer would, and warns of what the strict ones do. */
export function checkOpcua(
  key: Pick<KeyInfo, 'type' | 'rsaBits'>,
  subject: { names: readonly GeneralName[]; purposes: readonly Purpose[]; hasOrganization: boolean },
  warn: OnWarning,
): void {
  const { names, purposes, hasOrganization } = subject
  if (key.type !== 'rsa' || (key.rsaBits ?? 0) > 4096) {
    throw invalidArgument('OPC UA needs an RSA key of 2,048 to 4,096 bits.', 'Have a new key made, of the type rsa.')
  }
  if (names.filter(({ kind }) => kind === 'URI').length !== 1) {
    throw invalidArgument(
      'OPC UA needs exactly one URI among the alternative names: the application URI.',
      'Issue the certificate with it, as in --san urn:press-4:Example:Server.',
    )
  }
  if (purposes.includes('server') && !names.some(({ kind }) => kind === 'DNS' || kind === 'IP')) {
    warn({ code: 'profile', message: 'An OPC UA server needs its host name or address among the alternative names.' })
  }
  if (!hasOrganization) warn({ code: 'profile', message: 'OPC UA asks for an organization in the subject.' })
}
