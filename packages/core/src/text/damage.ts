// The errors for bytes that are not a valid container.
import { ErafError, type ErrorCode } from '../errors.js'
import { decodeText, decodeWithMark } from './text.js'

/** Whether these bytes look like a binary container that some program handled as text. */
function handledAsText(bytes: Uint8Array, isTruncated: boolean): boolean {
  const start = bytes.subarray(0, 2 ** 16)
  const hasBom = (start[0] as number) >= 0xef
  const text = hasBom ? decodeText(start) : decodeWithMark(start, 'latin1')
  const sealed = text.startsWith('ERAF\x02') || text.startsWith('ERAF\x04')
  const isContainer = sealed || text.startsWith('\0\x03') || text.startsWith('ERAF\x03')
  // PowerShell adds a byte-order mark; a shell variable drops every NUL.
  if (hasBom) return isContainer
  if (!start.includes(0)) return start.length > 40 && (isContainer || text.startsWith('\x03\x03'))
  if (!isContainer) return false
  return (
    // U+FFFD in UTF-8: bytes that were not valid text have been replaced.
    text.includes('\xef\xbf\xbd') ||
    // The random salt is all ASCII: its other bytes have become question marks.
    (sealed && start.length > 40 && start.subarray(7, 39).every((byte) => byte < 0x80)) ||
    // Every line end is CRLF. That conversion adds bytes, so it cannot explain a plain container that is too short.
    ((sealed || !isTruncated) && text.includes('\r\n') && !/[^\r]\n/.test(text))
  )
}

/** The error for bytes that break the layout, which names a text conversion if that is the likely cause. */
export function damaged(code: ErrorCode, reason: string, bytes: Uint8Array, hint?: string): ErafError {
  if (handledAsText(bytes, code === 'truncated')) return textDamage(code)
  return new ErafError(code, reason, hint ?? 'Get it again; if it travels as text, use armor (--armor).')
}

/** The error for bytes after the end of a container, which `echo` and editors add as a line end. */
export function trailingBytes(bytes: Uint8Array, end: number): ErafError {
  if (bytes.length - end <= 2 && bytes[bytes.length - 1] === 10) return textDamage('malformed')
  return damaged('malformed', 'The container has bytes after its end.', bytes)
}

export function truncated(bytes: Uint8Array): ErafError {
  return damaged('truncated', bytes.length ? 'The container is truncated.' : 'The input is empty.', bytes)
}

export function inputTooLarge(limit: number): ErafError {
  return new ErafError('too_large', `The input is too large: over ${limit} bytes.`, 'Check that it is the right file.')
}

function textDamage(code: ErrorCode): ErafError {
  return new ErafError(
    code,
    'This binary container was damaged by a text redirect or a line-end conversion.',
    'Get it again as a binary file, or as armor (--armor).',
  )
}
