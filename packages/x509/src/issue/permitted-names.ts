import { concat } from '@eraf/core/utils'
import { invalidArgument } from '../arguments.js'
import { parseName, type TypedName } from '../certificate/general-name.js'
import { parseIpAddress } from '../certificate/ip-address.js'
import { MAX_ISSUED_NAMES } from '../limits.js'

/** The bases of a name constraint (RFC 5280 section 4.2.1.10) for domains and ranges of addresses. */
export function permittedNames(permit: readonly string[] = []): TypedName[] {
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

// A mailbox is a name in the domain too, and would otherwise be free.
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
