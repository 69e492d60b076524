// The option `permit`.
import { invalidArgument } from '@eraf/core/internal'
import { concat, printable } from '@eraf/core/utils'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import type { NameConstraints } from '../certificate/extensions.js'
import { encodeName, hasKind, parseName, type TypedName } from '../certificate/general-name.js'
import { formatIpAddress, parseIpAddress } from '../certificate/ip-address.js'
import { MAX_ISSUED_NAMES } from '../limits.js'

// Verifiers disagree on how to exclude a whole kind of name. They agree on permitting only one that nobody can have.
const [NO_DOMAIN, NO_IPV4, NO_IPV6] = ['invalid', '255.255.255.255', '::']
const EVERY_ADDRESS = ['0.0.0.0/0', '::/0']

/** The name constraints (RFC 5280 section 4.2.1.10) that allow these domains and ranges of addresses, and nothing else. */
export function constraintsFor(permit: readonly string[] = []): NameConstraints | undefined {
  if (!Array.isArray(permit) || permit.length > MAX_ISSUED_NAMES) {
    throw invalidArgument('The permitted domains are not a list of at most 100.', 'Pass an array of strings.')
  }
  const permitted = permit.flatMap((text, index) => {
    const bases = typeof text === 'string' ? basesOf(text.trim()) : []
    if (bases.length > 0) return bases
    const hint = 'Give one such as fleet.example, which covers every name below it, or 10.0.0.0/8.'
    throw invalidArgument(`Permitted name ${index + 1} is not a domain or a range of addresses.`, hint)
  })
  if (permitted.length === 0) return undefined
  // A kind of name that the constraints do not mention would be allowed.
  if (!hasKind(permitted, 'DNS')) permitted.push(...basesOf(NO_DOMAIN))
  const lengths = permitted.flatMap((each) => (each.kind === 'IP' ? each.bytes.length : []))
  const excluded = lengths.length === 0 ? EVERY_ADDRESS.flatMap(basesOf) : []
  // GnuTLS keeps IPv4 and IPv6 apart. Java fails on an IPv4 address if all of IPv6 is excluded, so neither is.
  if (lengths.length > 0 && !lengths.includes(8)) permitted.push(...basesOf(NO_IPV4))
  if (lengths.length > 0 && !lengths.includes(32)) permitted.push(...basesOf(NO_IPV6))
  return { permitted: permitted.map(encodeName), excluded: excluded.map(encodeName) }
}

const basesOf = (text: string): TypedName[] => rangeOf(text) ?? domainOf(text) ?? []

// A domain covers its hosts, its mailboxes, and the URIs of its hosts.
function domainOf(input: string): TypedName[] | undefined {
  const onlyBelow = /^\*?\./.exec(input)?.[0]
  const name = parseName(input.slice(onlyBelow?.length))
  if (name?.kind !== 'DNS' || name.text.includes('*')) return undefined
  const [domain, below] = [name.text, `.${name.text}`]
  const others = (['email', 'URI'] as const).flatMap((kind) =>
    (onlyBelow ? [below] : [domain, below]).map((text) => ({ kind, text })),
  )
  return [{ kind: 'DNS', text: onlyBelow ? below : domain }, ...others]
}

function rangeOf(text: string): TypedName[] | undefined {
  const [, address = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? []
  const bytes = parseIpAddress(address)
  const length = Number(prefix ?? 8 * (bytes?.length ?? 0))
  if (!bytes || length > 8 * bytes.length) return undefined
  const mask = bytes.map((_, at) => 0xff00 >> Math.min(8, Math.max(0, length - 8 * at)))
  return [{ kind: 'IP', bytes: concat([bytes.map((byte, at) => byte & (mask[at] as number)), mask]) }]
}

/** What to do about a name that the CAs of a path forbid. */
export function hintOfPermitted(path: readonly Certificate[]): string {
  const permitted = path.map(detailsOf).find((each) => each.nameConstraints)?.nameConstraints?.permitted ?? []
  const names = permitted.flatMap((base) => {
    if (base.kind !== 'IP') return base.kind === 'DNS' ? printable(base.text) : []
    const half = base.bytes.length / 2
    const [address, mask] = [formatIpAddress(base.bytes.subarray(0, half)), base.bytes.subarray(half)]
    const length = [...mask].map((byte) => byte.toString(2).replaceAll('0', '')).join('').length
    return [NO_IPV4, NO_IPV6].includes(address) && length === 8 * half ? [] : `${address}/${length}`
  })
  const within = names.length > 0 ? `within ${names.slice(0, 10).join(', ')}` : 'that this CA allows'
  return `Give names ${within}, or make a CA with another --permit.`
}
