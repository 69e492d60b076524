// IP addresses and UUIDs, between text and bytes.
import { invalidArgument } from '@eraf/core/internal'
import { concat, equalBytes, fromHex, toHex } from '@eraf/core/utils'
import { writeUint } from './integers.js'

const MAPPED_PREFIX = new Uint8Array(12).fill(0xff, 10)

/** URL is the one parser of addresses that every runtime has. It reads IPv4 strictly only inside IPv6. */
const canonical = (ipv6: string): string => new URL(`http://[${ipv6}]`).hostname.slice(1, -1)

/** All 16 bytes, with IPv4 as ::ffff:a.b.c.d. */
export function wideAddress(text: string, name: string): Uint8Array {
  try {
    if (/^[\da-f:.]+$/i.test(text)) {
      const sides = canonical(text.includes(':') ? text : `::ffff:${text.includes('.') && text}`).split('::')
      const [head = [], tail = []] = sides.map((side) => side.match(/\w+/g) ?? [])
      const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
      return concat(groups.map((group) => writeUint(Number.parseInt(group, 16), 2)))
    }
  } catch {
    // The address is invalid, and is refused below.
  }
  throw invalidArgument(`${name} is not an IP address.`, 'Give one such as 192.0.2.1 or 2001:db8::1, not a host name.')
}

/** The 4 bytes of an IPv4 address in either form, or else the 16. */
export function narrowed(address: Uint8Array): Uint8Array {
  return equalBytes(address.subarray(0, 12), MAPPED_PREFIX) ? address.subarray(12) : address
}

export function addressText(address: Uint8Array): string {
  const bytes = narrowed(address)
  return bytes.length === 4 ? bytes.join('.') : canonical(toHex(bytes).replace(/.{4}(?!$)/g, '$&:'))
}

export function uuidBytes(text: string): Uint8Array {
  const bytes = typeof text === 'string' && /^\w{8}(-\w{4}){3}-\w{12}$/.test(text) && fromHex(text.replaceAll('-', ''))
  if (bytes) return bytes
  throw invalidArgument('clientUuid is not a UUID.', 'Give it as text with its four hyphens.')
}

export function uuidText(bytes: Uint8Array): string {
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
