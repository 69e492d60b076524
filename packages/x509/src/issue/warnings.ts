// Warnings about a certificate that is issued as asked, but that some clients will refuse.
import { printable } from '@eraf/core/utils'
import { DAY, invalidArgument } from '../arguments.js'
import { parseName } from '../certificate/general-name.js'
import type { Purpose } from '../validate/path-rules.js'
import type { Issuer } from './issuer.js'

/** Something that the caller should hear of, and that stopped nothing. The message is safe to print. */
export interface Warning {
  /** Such as `name_left_out`. More may be added. */
  code: string
  message: string
}

/** Is told of each warning. */
export type OnWarning = (warning: Warning) => void

export function warnerOf(onWarning: OnWarning | undefined): OnWarning {
  if (onWarning === undefined || typeof onWarning === 'function') return onWarning ?? (() => {})
  throw invalidArgument('onWarning is not a function.', 'Pass one that takes a warning, or leave it out.')
}

const REFUSED_BY: Record<string, string> = {
  secp256k1: 'TLS 1.3, and so nearly every client, refuses',
  ed25519: 'browsers and Windows refuse',
  p521: 'Chrome and Edge refuse',
}

// Apple's systems hold every server certificate to this, also one from a private CA.
const MAX_SERVER_DAYS = 825

/** Warns of a type of key, the CA's too, and of a lifetime that common TLS clients refuse. */
export function warnOfClients(
  type: string,
  order: { purposes: readonly Purpose[]; notBefore: number; notAfter: number },
  issuer: Issuer | undefined,
  warn: OnWarning,
): void {
  for (const each of new Set([type, ...(issuer?.path ?? []).map(({ keyType }) => keyType)])) {
    if (!REFUSED_BY[each]) continue
    const whose = each === type ? 'The key' : 'The key of a CA in the chain'
    warn({ code: 'key_type', message: `${whose} is ${each}, which ${REFUSED_BY[each]}. Every client takes p256.` })
  }
  const lifetime = Math.min(order.notAfter, Number(issuer?.notAfter ?? Infinity)) - order.notBefore
  if (order.purposes.includes('server') && lifetime > MAX_SERVER_DAYS * DAY) {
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
