import { type Bytes, type BytesOrText, concat, MAX_INPUT_LENGTH, toBytes } from '../bytes.js'
import { invalidArgument } from '../errors.js'
import { checkOptions } from '../options.js'
import { inputTooLarge } from '../text/damage.js'
import { Container, encode } from './container.js'

/** A web stream, a `Request`, `Response` or `Blob`, or a Node stream. */
export type ByteSource = ReadableStream<Uint8Array> | Request | Response | Blob | AsyncIterable<Uint8Array | string>

/** Reads all of a source, for `decode`, `unseal` or `inspect`. Past `maxBytes` (8 MiB) it stops with `too_large`. */
export async function readBytes(source: ByteSource, options?: { maxBytes?: number }): Promise<Bytes> {
  checkOptions(options, ['maxBytes'])
  const { maxBytes = MAX_INPUT_LENGTH } = options ?? {}
  if (!(maxBytes >= 0)) throw invalidArgument('maxBytes is not valid.', 'Use a positive number.')
  // One growing buffer: a list of chunks would let a sender of single bytes use a hundred times the limit.
  let buffer = new Uint8Array(0)
  let length = 0
  try {
    for await (const item of chunksOf(source)) {
      const chunk = toBytes(item, 'A chunk of the stream')
      const end = length + chunk.length
      if (end > maxBytes) throw inputTooLarge(maxBytes)
      if (end > buffer.length) {
        const full = buffer
        buffer = concat([full], Math.min(2 * end, maxBytes))
        full.fill(0)
      }
      buffer.set(chunk, length)
      length = end
    }
    return buffer.slice(0, length)
  } finally {
    buffer.fill(0)
  }
}

async function* chunksOf(source: ByteSource): AsyncGenerator<BytesOrText> {
  // By shape, since a framework's Request need not be the global one.
  const parts: Partial<Request & Blob & ReadableStream & { iterator(options: object): AsyncIterable<Uint8Array> }> =
    Object(source)
  if (parts.bodyUsed || parts.locked) throw invalidArgument('The source was already read.', 'Read it only once.')
  if (typeof parts.getReader === 'function') {
    // Not every browser can iterate over a stream.
    const reader = (source as ReadableStream<Uint8Array>).getReader()
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
    } finally {
      reader.cancel().catch(() => {})
    }
  } else if (typeof parts.iterator === 'function') {
    // A server must still be able to answer a request that is too large, so a Node stream is left open.
    yield* parts.iterator({ destroyOnReturn: false })
  } else if (Symbol.asyncIterator in parts) yield* source as AsyncIterable<Uint8Array>
  else if (typeof parts.stream === 'function') yield* chunksOf(parts.stream())
  else if (parts.body) yield* chunksOf(parts.body)
  else if (parts.body !== null) {
    throw invalidArgument('This cannot be read.', 'Pass a stream, a Request, a Response or a Blob.')
  }
}

/** An `application/x-eraf` body for `fetch` or `Response`. A `Container` is not encrypted, so seal it first. */
export function toBlob(input: Container | BytesOrText): Blob {
  const bytes = input instanceof Container ? encode(input) : toBytes(input, 'The input')
  const blob = new Blob([bytes as Bytes], { type: 'application/x-eraf' })
  if (input instanceof Container) bytes.fill(0)
  return blob
}
