import type { Bytes } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { damaged, tooLarge } from '../errors.js'

/** Some runtimes inflate all that they are given before anyone can count it. Deflate expands about 1,000 times. */
const SLICE = 8192

export async function gunzip(compressed: Uint8Array, limit: number): Promise<Bytes> {
  const { readable, writable } = new DecompressionStream('gzip')
  const reader = readable.getReader()
  const feed = async () => {
    const writer = writable.getWriter()
    for (let at = 0; at < compressed.length; at += SLICE) {
      await writer.write(compressed.subarray(at, at + SLICE) as Bytes)
    }
    await writer.close()
  }
  // A failure to write is also a failure to read, and is reported there.
  feed().catch(() => {})

  const parts: Uint8Array[] = []
  try {
    for (let length = 0; length <= limit; ) {
      const { value } = await reader.read().catch(() => Promise.reject(damaged('its content does not decompress')))
      if (!value) return concat(parts)
      parts.push(value)
      length += value.length
    }
    reader.cancel().catch(() => {})
    throw tooLarge('once decompressed, it passes the size limit')
  } finally {
    for (const part of parts) part.fill(0)
  }
}
