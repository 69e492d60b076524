// The one place where bytes become text.
import { type BytesOrText, toBytes, utf8 } from '../bytes.js'
import { ErafError } from '../errors.js'
import { checkOptions } from '../options.js'

/** UTF-16 if the bytes start with its byte-order mark, and otherwise UTF-8. */
export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8'
}

/** The bytes of a text in an encoding that `encodingOf` gave, with no byte-order mark. */
export function encodeAs(encoding: string, text: string): Uint8Array {
  if (encoding === 'utf-8') return utf8(text)
  const view = new DataView(new ArrayBuffer(2 * text.length))
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le')
  return new Uint8Array(view.buffer)
}

/** As `decodeText`, but the byte-order mark stays, so that a position in the text leads back to its bytes. */
export function decodeWithMark(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
}

/**
 * The text of a file: UTF-8, or UTF-16 with its byte-order mark, which is dropped. Invalid bytes become U+FFFD, which
 * will do to recognise a file. To take values from it, pass `fatal`: invalid bytes or a NUL then throw `not_text`.
 */
export function decodeText(input: BytesOrText, options?: { fatal?: boolean }): string {
  checkOptions(options, ['fatal'])
  const fatal = options?.fatal
  if (typeof input === 'string' && !fatal) return input.replace(/^\ufeff/, '')
  const bytes = toBytes(input, 'The text')
  const text = tryDecoding(new TextDecoder(encodingOf(bytes), { fatal }), bytes)
  if (text !== undefined && !(fatal && text.includes('\0'))) return text
  throw new ErafError(
    'not_text',
    'The file is not text in UTF-8, or in UTF-16 with a byte-order mark.',
    'Save it as UTF-8.',
  )
}

const exactUtf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** A stored value as text, with every byte kept, or `undefined` if it is not UTF-8. */
export function strictText(bytes: Uint8Array): string | undefined {
  return tryDecoding(exactUtf8, bytes)
}

function tryDecoding(decoder: TextDecoder, bytes: Uint8Array): string | undefined {
  try {
    return decoder.decode(bytes)
  } catch {
    return undefined
  }
}

export function fieldText(name: string, value: Uint8Array): string {
  const text = strictText(value)
  if (text === undefined) throw new ErafError('not_text', `The ${name} is not UTF-8 text.`, 'Read it as bytes.')
  return text
}

/** Reads a token, password or passphrase file: its text without one final line end. Throws `not_text`. */
export function parseSecretText(input: BytesOrText): string {
  return decodeText(input, { fatal: true }).replace(/(\r\n|\n|\r)$/, '')
}

/** Drops what mail, editors and variables add to base64: space, `>` quoting, quotes, and escapes such as `\n`. */
export function stripTextNoise(text: string): string {
  let kept = ''
  // In pieces, to bound memory: one `replace` over 8 MiB with millions of matches takes hundreds of megabytes.
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 8192 - Number(text[start + 8191] === '\\')
    kept += text
      .slice(start, end)
      .split(/(?:\\[nrt]|[\s>"'\\\u200b])+/)
      .join('')
  }
  return kept
}

const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu

export function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0
}

/** Escapes control and direction characters, so that text from a file cannot act on a terminal or a log. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u{${found.codePointAt(0)?.toString(16)}}`)
}

/** Whether the bytes hold a PEM private key, and so are secret whichever field they are in. */
export function holdsPrivateKey(bytes: Uint8Array): boolean {
  // Without its NULs, UTF-16 reads as ASCII.
  return /PRIVATE\sKEY(\sBLOCK)?\s?[-\u2010-\u2015]/.test(new TextDecoder().decode(bytes).replaceAll('\0', ''))
}
