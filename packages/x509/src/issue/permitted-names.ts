import { concat } from '@eraf/core/utils'
import { invalidArgument } from '../arguments.js'
import type { NameConstraints, Subtree } from '../certificate/extensions.js'
import { encodeGeneralName, parseName, type TypedName } from '../certificate/general-name.js'
import { parseIpAddress } from '../certificate/ip-address.js'
import { MAX_ISSUED_NAMES } from '../limits.js'

/** A domain that can never exist (RFC 6761). Verifiers disagree on how to exclude all names, and agree on this. */
export const NO_DOMAIN = 'invalid'

/** The name constraints (RFC 5280 section 4.2.1.10) that allow these domains and ranges of addresses, and nothing else. */
export function constraintsFor(permit: readonly string[] = []): NameConstraints | undefined {
  const permitted = permittedNames(permit)
  if (permitted.length === 0) return undefined
  // A kind of name that the constraints do not mention would be free.
  for (const kind of ['DNS', 'email', 'URI'] as const) {
    if (!permitted.some((each) => each.kind === kind)) permitted.push({ kind, text: NO_DOMAIN })
  }
  // All zeros, in address and mask, is every IPv4 or IPv6 address.
  const excluded = [8, 32]
    .filter((length) => !permitted.some((each) => each.kind === 'IP' && each.bytes.length === length))
    .map((length): TypedName => ({ kind: 'IP', bytes: new Uint8Array(length) }))
  return { permitted: permitted.map(subtreeOf), excluded: excluded.map(subtreeOf) }
}

const subtreeOf = (name: TypedName): Subtree => ({ ...name, der: concat(encodeGeneralName(name)) })

function permittedNames(permit: readonly string[]): TypedName[] {
  if (!Array.isArray(permit) || permit.length > MAX_ISSUED_NAMES) {
    throw invalidArgument('The permitted domains are not a list of at most 100.', 'Pass an array of strings.')
  }
  return permit.flatMap((text, index) => {
    const bases = typeof text === 'string' && (rangeOf(text.trim()) ?? domainOf(text.trim()))
    if (bases) return bases
    throw invalidArgument(
      `Permitted name ${index + 1} is not a domain or a range of addresses.`,
      'Give one such as fleet.example, which covers every name below it, or 10.0.0.0/8.',
    )
  })
}

// A domain covers its hosts and its mailboxes.
function domainOf(input: string): TypedName[] | undefined {
  const onlyBelow = /^\*?\./.exec(input)?.[0]
  const name = parseName(input.slice(onlyBelow?.length))
  if (name?.kind !== 'DNS' || name.text.includes('*')) return undefined
  const [domain, below] = [name.text, `.${name.text}`]
  const mail = (onlyBelow ? [below] : [domain, below]).map((text): TypedName => ({ kind: 'email', text }))
  return [{ kind: 'DNS', text: onlyBelow ? below : domain }, ...mail]
}

function rangeOf(text: string): TypedName[] | undefined {
  const [, address = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? []
  const bytes = parseIpAddress(address)
  const length = Number(prefix ?? 8 * (bytes?.length ?? 0))
  if (!bytes || length > 8 * bytes.length) return undefined
  const mask = bytes.map((_, at) => 0xff00 >> Math.min(8, Math.max(0, length - 8 * at)))
  return [{ kind: 'IP', bytes: concat([bytes.map((byte, at) => byte & (mask[at] as number)), mask]) }]
}
