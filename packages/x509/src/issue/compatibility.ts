// Certificates that are valid, and that some clients refuse all the same.
import { invalidArgument } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { OnWarning } from '../arguments.js'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { ORGANIZATION, valuesOf } from '../certificate/distinguished-name.js'
import { purposesOf } from '../certificate/extensions.js'
import { hasKind, parseName } from '../certificate/general-name.js'
import type { KeyInfo } from '../certificate/key-info.js'
import { DAY } from '../time.js'
import { hasOneUri, isOpcuaKey } from '../validate/opcua-profile.js'

const REFUSED_BY: Record<string, string> = {
  secp256k1: 'TLS 1.3, and so nearly every client, refuses',
  ed25519: 'browsers and Windows refuse',
  p521: 'Chrome and Edge refuse',
}

// Apple's systems apply this to every server certificate, also one from a private CA.
const MAX_SERVER_DAYS = 825

const isForServer = (draft: Certificate): boolean =>
  !draft.isAuthority && purposesOf(detailsOf(draft)).includes('server')

/** Warns of a type of key, also among the CAs `above`, and of a lifetime that common TLS clients refuse. */
export function warnOfClients(
  draft: Certificate,
  keyType: string,
  above: readonly Certificate[],
  warn: OnWarning,
): void {
  for (const type of new Set([keyType, ...above.map((each) => each.keyType)])) {
    if (!REFUSED_BY[type]) continue
    const whose = type === keyType ? 'The key' : 'The key of a CA in the chain'
    warn({ code: 'key_type', message: `${whose} is ${type}, which ${REFUSED_BY[type]}. Every client takes p256.` })
  }
  if (isForServer(draft) && +draft.notAfter - +draft.notBefore > MAX_SERVER_DAYS * DAY) {
    const message = `macOS and iOS refuse a server's certificate that lasts more than ${MAX_SERVER_DAYS} days.`
    warn({ code: 'lifetime', message: `${message} Give fewer days, or the usage client.` })
  }
}

export function warnOfPort(name: string, warn: OnWarning): void {
  const [, host] = /^(?:[a-z]+:\/\/)?(.+):\d{1,5}\/?$/i.exec(name) ?? []
  if (!host || parseName(name)?.kind === 'IP' || !parseName(host)) return
  const message = `The name ${printable(name)} has a port, which no client looks for. Name ${printable(host)} alone.`
  warn({ code: 'name_with_port', message })
}

/** Refuses what every OPC UA peer would, and warns of what the strict ones do. */
export function checkOpcua(draft: Certificate, key: Pick<KeyInfo, 'type' | 'rsaBits'>, warn: OnWarning): void {
  const { names, subject } = detailsOf(draft)
  if (!isOpcuaKey(key)) {
    throw invalidArgument('OPC UA needs an RSA key of 2,048 to 4,096 bits.', 'Have a new key made, of the type rsa.')
  }
  if (!hasOneUri(names)) {
    const hint = 'Issue the certificate with it, as in --san urn:press-4:Example:Server.'
    throw invalidArgument('OPC UA needs exactly one URI among the alternative names: the application URI.', hint)
  }
  if (isForServer(draft) && !hasKind(names, 'DNS', 'IP')) {
    warn({ code: 'profile', message: 'An OPC UA server needs its host name or address among the alternative names.' })
  }
  if (valuesOf(subject, ORGANIZATION).length === 0) {
    warn({ code: 'profile', message: 'OPC UA asks for an organization in the subject.' })
  }
}
