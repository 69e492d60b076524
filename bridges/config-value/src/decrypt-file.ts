import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy } from '@eraf/core/internal'
import { concat, decodeText } from '@eraf/core/utils'
import { onFailureFor, type Placeholder, placeAfter, placeholders, type ReplaceOptions } from './decrypt-text.js'
import { type KeyInput, readDecryptionKey } from './key.js'
import { decryptBytes, decryptToText } from './value.js'

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

/** UTF-16 is told by its byte-order mark. Code pages count as UTF-8, since only ASCII is looked at. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8'
}

/** One character for each code unit, valid or not, so that a position in the text is a position in the file. */
function codeUnits(bytes: Uint8Array, encoding: Encoding): string {
  const decoder = encoding === 'utf-8' ? new TextDecoder('latin1') : new TextDecoder(encoding, { ignoreBOM: true })
  const text = decoder.decode(bytes)
  // In such a file no value would be found, and it would be returned still encrypted.
  if (!/e\0+n\0+c\0+:/.test(text)) return text
  throw new ErafError('unsupported', 'The file is UTF-32, or UTF-16 without a byte-order mark.', 'Save it as UTF-8.')
}

function toUtf16(text: string, encoding: Encoding): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length))
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le')
  return new Uint8Array(view.buffer)
}

/** A file that is nothing but one `enc:` value, as encrypting prints it, needs no braces. */
function loneValue(text: string): Placeholder[] | undefined {
  const [, before = '', value] = /^((?:\xef\xbb\xbf)?\s*)(enc:[A-Za-z0-9+/=]{64}[A-Za-z0-9+/=]*)\s*$/.exec(text) ?? []
  return value ? [{ start: before.length, end: before.length + value.length, value }] : undefined
}

/**
 * Replaces each `${enc:...}` in a file's bytes, or the one bare `enc:...` that is the whole file. Every other byte is
 * kept. The plaintext is inserted as UTF-16 in a UTF-16 file, and as its own bytes in any other.
 */
export async function decryptFile(file: BytesOrText, key: KeyInput, options?: ReplaceOptions): Promise<Bytes> {
  const onFailure = onFailureFor(options)
  const bytes = boundedCopy(file, 'The file')
  const material = await readDecryptionKey(key)
  const encoding = encodingOf(bytes)
  const width = encoding === 'utf-8' ? 1 : 2
  const text = codeUnits(bytes, encoding)
  const decrypt = async (value: string): Promise<Uint8Array> =>
    width === 1 ? decryptBytes(value, material) : toUtf16(await decryptToText(value, material), encoding)
  const parts: Uint8Array[] = []
  let copied = 0
  try {
    for (const { start, end, value } of loneValue(text) ?? placeholders(text)) {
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
