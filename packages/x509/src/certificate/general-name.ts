import { concat, printable, utf8 } from '@eraf/core/utils'
import * as asn1 from '@eraf/keys/internal/der'
import { type DistinguishedName, readName } from './distinguished-name.js'
import { formatIpAddress, parseIpAddress, urlHost } from './ip-address.js'

/** A name that people type: a host, an address, a mailbox or a URI. */
export type TypedName = { kind: 'DNS' | 'email' | 'URI'; text: string } | { kind: 'IP'; bytes: Uint8Array }

/** A subject alternative name, or the base of a name constraint (RFC 5280 section 4.2.1.6). */
export type GeneralName = TypedName | { kind: 'directory'; name: DistinguishedName } | { kind: 'other'; form: string }

export type EncodedName = GeneralName & { der: Uint8Array }

const TAGS = { email: 1, DNS: 2, URI: 6, IP: 7 }
const KINDS = ['IP', 'DNS', 'email', 'URI'] as const

export function readGeneralName(value: asn1.Der | undefined): EncodedName {
  const [tag, der] = [asn1.contextTag(value), asn1.raw(value)]
  asn1.ensure(tag !== undefined && tag <= 8)
  const kind = KINDS.find((each) => TAGS[each] === tag)
  if (kind === 'IP') return { kind, bytes: asn1.content(value), der }
  if (kind) return { kind, text: asn1.latin1(asn1.content(value)), der }
  if (tag === 4) return { kind: 'directory', name: readName(asn1.children(value)[0]), der }
  return { kind: 'other', form: tag === 0 ? asn1.readOid(asn1.children(value)[0]) : `[${tag}]`, der }
}

export function encodeName(name: TypedName): EncodedName {
  return { ...name, der: concat(asn1.implicit(TAGS[name.kind], name.kind === 'IP' ? name.bytes : utf8(name.text))) }
}

/** Safe to print. It has a prefix only where `parseName` would otherwise take it for another kind. */
export function formatGeneralName(name: GeneralName): string {
  if (name.kind === 'directory') return `directory:${name.name.text}`
  if (name.kind === 'other') return `other:${name.form}`
  const text = name.kind === 'IP' ? formatIpAddress(name.bytes) : printable(name.text)
  return parseName(text)?.kind === name.kind ? text : `${name.kind}:${text}`
}

/** Recognises a name by its form, or by a prefix as OpenSSL writes it. `undefined` if it is not a valid one. */
export function parseName(input: string): TypedName | undefined {
  if (input.length > 2048) return undefined
  const [, prefix, text = ''] = /^(?:(DNS|IP|email|URI)(?: Address)?: *)?(.*)$/is.exec(input.trim()) ?? []
  for (const kind of KINDS) {
    if (prefix && prefix.toLowerCase() !== kind.toLowerCase()) continue
    const found = kind === 'IP' ? parseIpAddress(text) : PARSERS[kind](text)
    if (found) return (kind === 'IP' ? { kind, bytes: found } : { kind, text: found }) as TypedName
  }
  return undefined
}

/** The host, address, mailbox or URI that a common name is. As in OpenSSL, one word is only a label. */
export const dottedName = (text: string): TypedName | undefined => (/[.:]/.test(text) ? parseName(text) : undefined)

export const hasKind = (names: readonly GeneralName[], ...kinds: GeneralName['kind'][]): boolean =>
  names.some(({ kind }) => kinds.includes(kind))

const PARSERS = { DNS: parseHost, email: parseMailbox, URI: parseUri }

function parseHost(text: string): string | undefined {
  const wildcard = text.startsWith('*.') ? '*.' : ''
  const host = toAscii(text.slice(wildcard.length).replace(/\.$/, ''))
  const labels = host.split('.')
  const valid = labels.every((label) => /^(?!-)[a-z\d_-]{1,63}(?<!-)$/.test(label)) && host.length <= 253
  // A last label of digits is a mistyped address, and clients refuse a wildcard over a whole top-level domain.
  if (!valid || /^\d+$/.test(labels.at(-1) as string) || (wildcard && labels.length < 2)) return undefined
  return wildcard + host
}

function toAscii(host: string): string {
  if (/^[ -~]*$/.test(host) || !/^[\p{L}\p{M}\p{N}._-]+$/u.test(host) || /\p{DI}/u.test(host)) return host.toLowerCase()
  return urlHost(host) ?? ''
}

function parseMailbox(text: string): string | undefined {
  const [, local, domain] = /^([\w.!#$%&'*+/=?^`{|}~-]{1,64})@([^*]+)$/.exec(text) ?? []
  const host = domain && parseHost(domain)
  return host ? `${local}@${host}` : undefined
}

// Without "//" only URNs count, so that "localhost:8443" is refused and does not become a URI.
function parseUri(text: string): string | undefined {
  return /^(?:[a-z][a-z\d+.-]*:\/\/|urn:)[!-~]+$/i.test(text) ? text : undefined
}
