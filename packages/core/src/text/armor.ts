// Writes a container as text: on its own, or in place of the old one in a text that has notes around it.
import { type Bytes, type BytesOrText, concat, toBytes } from '../bytes.js'
import { Container, encode } from '../container/container.js'
import { ErafError, unlessRefused } from '../errors.js'
import { type Block, dearmor, findBlocks, isArmored } from './dearmor.js'
import { toBase64 } from './encodings.js'
import { decodeWithMark, encodeAs, encodingOf } from './text.js'

/** A container, plain or sealed, as text that survives mail and environment variables. */
export function armor(input: Container | BytesOrText): string {
  const bytes = input instanceof Container ? encode(input) : dearmor(input)
  const lines = toBase64(bytes).replace(/.{1,64}/g, '$&\n')
  if (input instanceof Container) bytes.fill(0)
  return `-----BEGIN ERAF-----\n${lines}-----END ERAF-----\n`
}

/** The span of an old block in the text, and the new block for it. */
type Replacement = [start: number, end: number, block: string]

/**
 * `binary` in the form of `original`, which must be a readable container. In armor, each block is replaced, and the
 * text around it, the encoding, the line ends and the indentation stay.
 */
export function rearmor(original: string, binary: Uint8Array): string
export function rearmor(original: Uint8Array | ArrayBuffer, binary: Uint8Array): Bytes
export function rearmor(original: BytesOrText, binary: Uint8Array): Bytes | string
export function rearmor(original: BytesOrText, binary: Uint8Array): Bytes | string {
  if (!isArmored(original)) return binary as Bytes
  const result = replaceBlocks(original, binary)
  // With the new block, the text could pass the size limit, or its words could form another BEGIN line.
  if (unlessRefused(() => dearmor(result).fill(0))) return result
  const reason = 'The text around the armor would make the changed file unreadable.'
  throw new ErafError('malformed', reason, 'Shorten or remove that text, and try again.')
}

function replaceBlocks(original: BytesOrText, binary: Uint8Array): Bytes | string {
  if (typeof original === 'string') {
    const replace = (text: string, [start, end, block]: Replacement): string =>
      text.slice(0, start) + block + text.slice(end)
    return replacements(original, binary).reduceRight(replace, original)
  }
  const bytes = toBytes(original, 'The input')
  const encoding = encodingOf(bytes)
  const offset = (index: number): number => (encoding === 'utf-8' ? utf8Offset(bytes, index) : 2 * index)
  const replace = (file: Bytes, [start, end, block]: Replacement): Bytes =>
    concat([file.subarray(0, offset(start)), encodeAs(encoding, block), file.subarray(offset(end))])
  return replacements(decodeWithMark(bytes, encoding), binary).reduceRight(replace, bytes as Bytes)
}

/** Base64 without BEGIN and END lines is all replaced, except for a byte-order mark. */
function replacements(text: string, binary: Uint8Array): Replacement[] {
  const blocks = findBlocks(text)
  if (blocks.length === 0) return [[Number(text.startsWith('\ufeff')), text.length, armor(binary)]]
  const lines = armor(binary).trimEnd().split('\n')
  return blocks.map((block) => [block.start, block.end, lines.join(lineBreakOf(block))])
}

/** What separates two lines of the block: a line end or its escape, with any indentation or quoting. */
function lineBreakOf({ body }: Block): string {
  const gap = /^(?:\\[nrt]|[\s>"'\\]){0,200}/.exec(body)?.[0] ?? ''
  // Of several blank lines, only the last is kept.
  return /\r?\n[^\n]*$/.exec(gap)?.[0] ?? gap
}

/** The byte at which a character starts. It is searched for, since notes in a code page decode to another length. */
function utf8Offset(bytes: Uint8Array, index: number): number {
  let [low, high] = [0, bytes.length]
  // The longest start of the bytes that decodes to `index` characters.
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (decodeWithMark(bytes.subarray(0, middle), 'utf-8').length <= index) low = middle
    else high = middle - 1
  }
  return low
}
