import { fromHex } from '@eraf/core/utils'

/** The 4 or 16 bytes of an address, or `undefined` for any other text. */
export function parseIpAddress(text: string): Uint8Array | undefined {
  // No leading zeros: some programs read them as octal.
  if (/^(?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2})$/.test(text)) {
    const parts = text.split('.').map(Number)
    return parts.every((part) => part < 256) ? Uint8Array.from(parts) : undefined
  }
  const address = text.replace(/^\[(.*)\]$/, '$1')
  const normal = /^[\da-f:.]{2,45}$/i.test(address) ? normalIpv6(address) : undefined
  if (normal === undefined) return undefined
  const [head = '', tail = ''] = normal
    .split('::')
    .map((side) => side.replace(/([\da-f]+):?/g, (_, group: string) => group.padStart(4, '0')))
  return fromHex(head.padEnd(32 - tail.length, '0') + tail)
}

export function formatIpAddress(bytes: Uint8Array): string {
  if (bytes.length !== 16) return bytes.join('.')
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  return normalIpv6(Array.from({ length: 8 }, (_, i) => view.getUint16(2 * i).toString(16)).join(':')) as string
}

const normalIpv6 = (text: string): string | undefined => urlHost(`[${text}]`)?.slice(1, -1)

/** The host as `URL` spells it. That is every runtime's parser for IPv6 and for international domain names. */
export function urlHost(host: string): string | undefined {
  try {
    return new URL(`http://${host}`).hostname
  } catch {
    return undefined
  }
}
