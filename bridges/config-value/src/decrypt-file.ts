import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, decodeWithMark, encodeAs, encodingOf } from '@eraf/core/internal'
import { concat, decodeText } from '@eraf/core/utils'
import { onFailureFor, type Placeholder, placeAfter, placeholders, type ReplaceOptions } from './decrypt-text.js'
import { type KeyInput, readDecryptionKey } from './key.js'
import { decryptBytes, decryptToText } from './value.js'

const QUESTION_MARK = 0x3f

/** One character for each code unit, with `?` for all but ASCII, so that an index gives a position in the file. */
function asciiOf(bytes: Bytes, encoding: string): string {
  const units = encoding === 'utf-8' ? bytes.map((byte) => (byte < 0x80 ? byte : QUESTION_MARK)) : bytes
  const text = decodeWithMark(units, encoding).replace(/[\u0080-\uffff]/g, '?')
  // In such a file no value would be found, and it would be returned still encrypted.
  if (!/e\0+n\0+c\0+:/.test(text)) return text
  throw new ErafError('unsupported', 'The file is UTF-32, or UTF-16 without a byte-order mark.', 'Save it as UTF-8.')
}

/** A file with only one `enc:` value needs no braces. A byte-order mark or no-break space around it shows as `?`. */
function valuesIn(ascii: string): Iterable<Placeholder> {
  const [, before = '', value] = /^([\s?]*)(enc:[A-Za-z0-9+/=]{64}[A-Za-z0-9+/=]*)[\s?]*$/.exec(ascii) ?? []
  return value ? [{ start: before.length, end: before.length + value.length, value }] : placeholders(ascii)
}

/**
 * Replaces each `${enc:...}` in a file's bytes, or the one bare `enc:...` that is the whole file. Every other byte is
 * kept. The plaintext is inserted as UTF-16 in a UTF-16 file, and unchanged in any other.
 */
export async function decryptFile(file: BytesOrText, key: KeyInput, options?: ReplaceOptions): Promise<Bytes> {
  const onFailure = onFailureFor(options)
  const bytes = boundedCopy(file, 'The file')
  const material = await readDecryptionKey(key)
  const encoding = encodingOf(bytes)
  const width = encoding === 'utf-8' ? 1 : 2
  const decrypt = async (value: string): Promise<Uint8Array> =>
    width === 1 ? decryptBytes(value, material) : encodeAs(encoding, await decryptToText(value, material))
  const parts: Uint8Array[] = []
  let copied = 0
  try {
    for (const { start, end, value } of valuesIn(asciiOf(bytes, encoding))) {
      const place = (): string => placeAfter(decodeText(bytes.subarray(0, start * width)))
      const plaintext = await decrypt(value).catch((error) => onFailure(error, place))
      if (!plaintext) continue
      parts.push(bytes.subarray(copied, start * width), plaintext)
      copied = end * width
    }
    return concat([...parts, bytes.subarray(copied)])
  } finally {
    for (const part of [...parts, bytes]) part.fill(0)
  }
}
