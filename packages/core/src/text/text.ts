import { type Bytes, type BytesOrText, toBytes } from '../bytes.js'
import { ErafError } from '../errors.js'

export function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  // Text holds no NUL, so one in the first character is the high byte of UTF-16 without a byte-order mark.
  if (bytes.length % 2 === 0 && first && second === 0) return 'utf-16le'
  if (bytes.length % 2 === 0 && first === 0 && second) return 'utf-16be'
  return 'utf-8'
}

/** Text from UTF-8 or UTF-16, without its byte-order mark. Invalid bytes become U+FFFD. */
export function decodeText(input: BytesOrText): string {
  if (typeof input === 'string') return input.replace(/^\ufeff/, '')
  return lenientText(toBytes(input, 'The text'))
}

/** `decodeText` for bytes alone. */
export function lenientText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes)
}

/** The text that the bytes hold, exactly, or `undefined` if they are not valid in `encoding`, by default UTF-8. */
export function strictText(bytes: Uint8Array, encoding?: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** Reads a token, password or passphrase file: UTF-8 or UTF-16, less a byte-order mark and one final line end. */
export function parseSecretText(input: BytesOrText): string {
  const bytes = toBytes(input, 'The text')
  const text = strictText(bytes, encodingOf(bytes))
  if (text === undefined || text.includes('\0')) {
    throw new ErafError('not_text', 'The file is not UTF-8 or UTF-16 text.', 'Save it as UTF-8.')
  }
  return text.replace(/^\ufeff/, '').replace(/(\r\n|\n|\r)$/, '')
}

/** Drops what mail, editors and variables add to base64: space, `>` quoting, quotes, and escapes such as `\n`. */
export function stripTextNoise(text: string): string {
  let kept = ''
  // In pieces, and by joining: `replace` takes tens of bytes for each match, and hostile text has millions.
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 8192 - Number(text[start + 8191] === '\\')
    kept += text
      .slice(start, end)
      .split(/(?:\\[nrt]|[\s>"'\\\u200b])+/)
      .join('')
  }
  return kept
}

export function toHex(bytes: Uint8Array): string {
  return [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** The caller has checked that the text is pairs of hex digits. */
export function fromHex(text: string): Bytes {
  return new Uint8Array(text.length / 2).map((_, at) => Number.parseInt(text.slice(2 * at, 2 * at + 2), 16))
}

/** Padded base64. */
export function toBase64(bytes: Uint8Array): string {
  let binary = ''
  // In pieces, because the number of arguments to a call is limited.
  for (let at = 0; at < bytes.length; at += 8192)
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192))
  return btoa(binary)
}

/** The bytes of standard base64, padded or not, or `undefined` for any other text. */
export function fromBase64(text: string): Bytes | undefined {
  let binary: string
  try {
    binary = atob(text)
  } catch {
    return undefined
  }
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}

/** Made only for text that is not ASCII, since Unicode's classes take half a millisecond to compile. */
const unprintable = (): RegExp => /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu

export function isPrintable(text: string): boolean {
  return !text.match(/[^ -~]/) || !text.match(unprintable())
}

/** Escapes control and direction characters, so that text from a file cannot act on a terminal or a log. */
export function printable(text: string): string {
  return isPrintable(text) ? text : text.replace(unprintable(), (found) => `\\u{${found.codePointAt(0)?.toString(16)}}`)
}

/** Whether the bytes hold a PEM private key, and so are secret whichever field they are in. */
export function holdsPrivateKey(bytes: Uint8Array): boolean {
  // Without its NULs, UTF-16 reads as ASCII.
  return /PRIVATE\sKEY(\sBLOCK)?\s?[-\u2010-\u2015]/.test(new TextDecoder().decode(bytes).replaceAll('\0', ''))
}
