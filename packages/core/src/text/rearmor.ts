// Puts a new container where the old one stood in a text, which people keep notes in.

import { type Bytes, type BytesOrText, concat, toBytes, utf8 } from '../bytes.js'
import { armor, BEGIN, END, isArmored } from './armor.js'
import { encodingOf } from './text.js'

/**
 * `binary` in the form of `original`, a container that was read without error. Of armor, only the block is replaced:
 * the text around it, its encoding, its line ends and its indentation stay.
 */
export function rearmor(original: string, binary: Uint8Array): string
export function rearmor(original: Uint8Array | ArrayBuffer, binary: Uint8Array): Bytes
export function rearmor(original: BytesOrText, binary: Uint8Array): Bytes | string
export function rearmor(original: BytesOrText, binary: Uint8Array): Bytes | string {
  if (typeof original === 'string') {
    const [start, end, block] = replacement(original, binary)
    return original.slice(0, start) + block + original.slice(end)
  }
  if (!isArmored(original)) return binary as Bytes
  const bytes = toBytes(original, 'The input')
  const encoding = encodingOf(bytes)
  const [start, end, block] = replacement(decode(bytes, encoding), binary)
  const offset = (index: number): number => (encoding === 'utf-8' ? utf8Offset(bytes, index) : 2 * index)
  return concat([bytes.subarray(0, offset(start)), encodeAs(encoding, block), bytes.subarray(offset(end))])
}

/** The span of the old block, dashes included, and the text for it. Bare base64 is replaced whole. */
function replacement(text: string, binary: Uint8Array): [start: number, end: number, block: string] {
  const begin = BEGIN.exec(text)
  if (!begin) return [0, text.length, armor(binary)]
  const inside = begin.index + begin[0].length
  const lineBreak = /^[-\u2010-\u2015]*((?:\\[nrt]|[\s>"'\\]){0,200})/.exec(text.slice(inside))?.[1] ?? ''
  const after = inside + text.slice(inside).search(END)
  const first = /[-\u2010-\u2015]{0,4}$/.exec(text.slice(0, begin.index))?.index ?? 0
  const last = after + (/^.END[\s>]+ERAF[-\u2010-\u2015]{0,5}/.exec(text.slice(after))?.[0].length ?? 0)
  // Of several blank lines, only the last break is kept, with the indentation or quoting after it.
  const lines = armor(binary).trimEnd().split('\n')
  return [first, last, lines.join(/\r?\n[^\n]*$/.exec(lineBreak)?.[0] ?? lineBreak)]
}

/** Notes may be in a code page, so the text cannot be measured: a U+FFFD stands for one to three bytes. */
function utf8Offset(bytes: Uint8Array, index: number): number {
  let [low, high] = [0, bytes.length]
  // The longest start of the bytes that decodes to `index` characters.
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (decode(bytes.subarray(0, middle), 'utf-8').length <= index) low = middle
    else high = middle - 1
  }
  return low
}

function decode(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
}

function encodeAs(encoding: string, text: string): Uint8Array {
  if (encoding === 'utf-8') return utf8(text)
  const view = new DataView(new ArrayBuffer(2 * text.length))
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le')
  return new Uint8Array(view.buffer)
}
