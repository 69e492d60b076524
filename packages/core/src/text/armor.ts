import { type Bytes, type BytesOrText, equalBytes, readUint, toBytes, utf8 } from '../bytes.js'
import { Container, encode } from '../container/container.js'
import { ErafError } from '../errors.js'
import { MAGIC, MAX_INPUT_LENGTH, NAMED_FORMAT } from '../format.js'
import { type Block, findBlocks } from './blocks.js'
import { damaged, truncated } from './damage.js'
import { fromBase64, toBase64 } from './encodings.js'
import { decodeText, stripTextNoise } from './text.js'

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
  // Not `toBytes`, which refuses half a character: the text around the armor may have been cut anywhere.
  const bytes = typeof input === 'string' ? utf8(input) : toBytes(input, 'The input')
  if (bytes.length > MAX_INPUT_LENGTH) throw inputTooLarge(MAX_INPUT_LENGTH)
  if (isBinary(bytes)) return bytes as Bytes
  if (bytes.length === 0) throw truncated(bytes)

  const text = decodeText(bytes)
  const blocks = findBlocks(text)
  const binary = blocks.length === 0 ? fromBase64(stripTextNoise(text)) : readBlocks(blocks)
  if (binary && isBinary(binary)) return binary
  if (bytes.includes(0) && findBlocks(text.replaceAll('\0', '')).length > blocks.length) {
    throw new ErafError('not_eraf', 'The armor is in UTF-16 without a byte-order mark.', 'Save it as UTF-8.')
  }
  throw damaged('not_eraf', 'This is not an ERAF container.', bytes, 'Check that it is the right file.')
}

/** The bytes of the one container that all the blocks hold. A reply may quote a block again. */
function readBlocks(blocks: readonly Block[]): Bytes {
  const [first, ...others] = blocks.map(readBlock) as [Bytes, ...Bytes[]]
  if (others.every((other) => equalBytes(other, first))) return first
  throw new ErafError(
    'malformed',
    'The text holds more than one ERAF block, and they differ.',
    'Keep only the right one.',
  )
}

function readBlock({ body, isClosed }: Block): Bytes {
  const hint = 'Copy all of it again, from the BEGIN line to the END line.'
  if (!isClosed) throw new ErafError('truncated', 'The armor is truncated: it has no END line.', hint)
  const binary = fromBase64(stripTextNoise(body))
  if (!binary) throw new ErafError('malformed', 'The armor is damaged: it is not valid base64.', hint)
  if (binary.length === 0) throw truncated(binary)
  return binary
}
