// Certificates that are valid, and that some clients refuse all the same.
import { printable } from '@eraf/core/utils'
import type { OnWarning } from '../arguments.js'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { purposesOf } from '../certificate/extensions.js'
import { parseName } from '../certificate/general-name.js'
import { DAY } from '../time.js'

const REFUSED_BY: Record<string, string> = {
  secp256k1: 'TLS 1.3, and so nearly every client, refuses',
  ed25519: 'browsers and Windows refuse',
  p521: 'Chrome and Edge refuse',
}

// Apple's systems apply this to every server certificate, also one from a private CA.
const MAX_SERVER_DAYS = 825

/** Warns of a type of key, also among the CAs above it, and of a lifetime that common TLS clients refuse. */
export function warnOfClients(draft: Certificate, keyType: string, cas: readonly Certificate[], warn: OnWarning): void {
  for (const type of new Set([keyType, ...cas.map((each) => each.keyType)])) {
    if (!REFUSED_BY[type]) continue
    const whose = type === keyType ? 'The key' : 'The key of a CA in the chain'
    warn({ code: 'key_type', message: `${whose} is ${type}, which ${REFUSED_BY[type]}. Every client takes p256.` })
  }
  const isServer = !draft.isAuthority && purposesOf(detailsOf(draft)).includes('server')
  if (isServer && +draft.notAfter - +draft.notBefore > MAX_SERVER_DAYS * DAY) {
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
