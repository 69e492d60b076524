import { type Bytes, type BytesOrText, readUint, toBytes, utf8 } from '../bytes.js'
import { Container, encode } from '../container/container.js'
import { ErafError } from '../errors.js'
import { MAGIC, NAMED_FORMAT } from '../format.js'
import { damaged, truncated } from './damage.js'
import { fromBase64, toBase64 } from './encodings.js'
import { decodeText, stripTextNoise } from './text.js'

/** Readers of files, streams and text stop at 8 MiB. */
export const MAX_INPUT_LENGTH = 8 * 2 ** 20

// Editors turn runs of hyphens into dashes, and the space into a no-break space or a line end.
export const BEGIN = /[-\u2010-\u2015]BEGIN[\s>]{1,16}ERAF[-\u2010-\u2015]/
export const END = /[-\u2010-\u2015]END[\s>]{1,16}ERAF/
const DASHES = /^[-\u2010-\u2015]{1,8}|[-\u2010-\u2015]{1,8}$/g

export function isFormat1(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 3
}

export function isPlain(bytes: Uint8Array): boolean {
  return isFormat1(bytes) || (readUint(bytes, 0, 4) === MAGIC && bytes[4] === NAMED_FORMAT)
}

function isBinary(bytes: Uint8Array): boolean {
  return isFormat1(bytes) || (readUint(bytes, 0, 4) === MAGIC && (bytes[4] as number) < 9)
}

export function isArmored(input: BytesOrText): boolean {
  return typeof input === 'string' || !isBinary(toBytes(input, 'The input'))
}

export function inputTooLarge(limit: number): ErafError {
  return new ErafError('too_large', `The input is too large: over ${limit} bytes.`, 'Check that it is the right file.')
}

/** A container, plain or sealed, as text that survives mail and environment variables. */
export function armor(input: Container | BytesOrText): string {
  const bytes = input instanceof Container ? encode(input) : dearmor(input)
  const lines = toBase64(bytes).replace(/.{1,64}/g, '$&\n')
  if (input instanceof Container) bytes.fill(0)
  return `-----BEGIN ERAF-----\n${lines}-----END ERAF-----\n`
}

/** The binary container in a text, however it was quoted or wrapped. Binary input is returned as it is. */
export function dearmor(input: BytesOrText): Bytes {
  if (typeof input === 'string' && input.length > MAX_INPUT_LENGTH) throw inputTooLarge(MAX_INPUT_LENGTH)
  // Text around the armor may be cut in the middle of a character.
  const bytes = typeof input === 'string' ? utf8(input) : toBytes(input, 'The input')
  if (bytes.length > MAX_INPUT_LENGTH) throw inputTooLarge(MAX_INPUT_LENGTH)
  if (isBinary(bytes)) return bytes as Bytes
  if (bytes.length === 0) throw truncated(bytes)

  const [bare = '', block, second] = decodeText(bytes).split(BEGIN, 3)
  if (second !== undefined) {
    throw new ErafError('malformed', 'The text holds more than one ERAF block.', 'Keep only the right one.')
  }
  const binary = block === undefined ? fromBase64(stripTextNoise(bare)) : readBlock(block)
  if (binary && isBinary(binary)) return binary
  throw damaged('not_eraf', 'This is not an ERAF container.', bytes, 'Check that it is the right file.')
}

function readBlock(block: string): Bytes {
  const end = block.search(END)
  const hint = 'Copy all of it again, from the BEGIN line to the END line.'
  if (end < 0) throw new ErafError('truncated', 'The armor is truncated: it has no END line.', hint)
  const binary = fromBase64(stripTextNoise(block.slice(0, end)).replace(DASHES, ''))
  if (!binary) throw new ErafError('malformed', 'The armor is damaged: it is not valid base64.', hint)
  if (binary.length === 0) throw truncated(binary)
  return binary
}
