import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { attempt, type Placeholder, placeholders, type ReplaceOptions, valueAfter } from './decrypt-text.js'
import type { Subject } from './envelope.js'
import { type KeyInput, readDecryptionKey } from './key.js'
import { checkLength } from './limits.js'
import { decryptBytes, toText } from './value.js'

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

/** One character for each code unit, valid or not, so that a position in the text is a position in the file. */
function codeUnits(bytes: Uint8Array, encoding: Encoding): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const unitAt = (_: unknown, index: number) => view.getUint16(2 * index, encoding === 'utf-16le')
  const units = encoding === 'utf-8' ? bytes : Uint16Array.from({ length: bytes.length >> 1 }, unitAt)
  let text = ''
  for (let at = 0; at < units.length; at += 8192) text += String.fromCharCode(...units.subarray(at, at + 8192))
  return text
}

/** Told by how `enc:` is spelled, which needs no byte-order mark. Code pages count as UTF-8. */
function encodingOf(bytes: Uint8Array): Encoding {
  const text = codeUnits(bytes, 'utf-8')
  if (text.includes([...'enc:'].join('\0\0\0'))) {
    throw new ErafError('unsupported', 'The file is UTF-32.', 'Save it as UTF-8.')
  }
  const at = text.indexOf([...'enc:'].join('\0'))
  if (at < 0) return 'utf-8'
  return at % 2 === 0 ? 'utf-16le' : 'utf-16be'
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
  const given = toBytes(file, 'The file')
  checkLength(given.length, 'The file')
  const [bytes, chosen] = [new Uint8Array(given), { ...options }]
  const material = await readDecryptionKey(key)
  const encoding = encodingOf(bytes)
  const width = encoding === 'utf-8' ? 1 : 2
  const text = codeUnits(bytes, encoding)
  const parts: Uint8Array[] = []
  let copied = 0
  try {
    for (const { start, end, value } of loneValue(text) ?? placeholders(text)) {
      const decrypt = async (subject: Subject) => {
        const plaintext = await decryptBytes(value, material, subject)
        return width === 1 ? plaintext : toUtf16(toText(plaintext, subject), encoding)
      }
      const subject = () => valueAfter(new TextDecoder(encoding).decode(bytes.subarray(0, start * width)))
      const plaintext = await attempt(decrypt, subject, chosen)
      if (!plaintext) continue
      parts.push(new Uint8Array(bytes.subarray(copied, start * width)), plaintext)
      copied = end * width
    }
    return concat([...parts, bytes.subarray(copied)])
  } finally {
    for (const part of [...parts, bytes]) part.fill(0)
  }
}
