// Finds the blocks of PEM (RFC 7468), as it arrives from mail, editors, JSON and environment variables.
import { type Bytes, ErafError } from '@eraf/core'
import { fromBase64, stripTextNoise } from '@eraf/core/utils'
import { lineCounter } from './part.js'

/** One BEGIN to END block. */
export interface PemBlock {
  /** Such as `CERTIFICATE`. It can be wrong, so trust the content. */
  label: string
  /** Such as `Proc-Type` and `DEK-Info`. */
  headers: Record<string, string>
  der: Bytes
}

/** A block, and the line on which it begins. */
export interface PlacedBlock extends PemBlock {
  line: number
}

const MAX_BLOCKS = 4096
const MAX_HEADERS = 16
// Editors turn runs of hyphens into dashes, and a space into a no-break space or a line end.
const BOUNDARY = /[-\u2010-\u2015] ?(BEGIN|END)[\s>]{1,16}([A-Z\d][A-Z\d#.\s>]{0,80})(?:[-\u2010-\u2015]{1,8}|$)/g
const TRAILING_DASHES = /[-\u2010-\u2015]{1,8}$/
// These two end at a space, because the line ends may have become spaces.
const HEADER =
  /[\s>"']{0,256}(?:(Proc-Type|DEK-Info):\s{0,8}([\w-]{1,32},\s?\w{1,64})|([A-Za-z][\w-]{0,63}):([^\r\n]{0,1024}))/y
const RECOPY = 'Copy all of it again, from the BEGIN line to the END line.'

/** Undoes the escapes of JSON and shells, and of URLs, in which proxies pass on client certificates. */
function unescapeText(text: string): string {
  if (!text.includes('\\') && !text.includes('%') && !text.includes('BEGIN+')) return text
  const character = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16))
  // With its dash, because base64 can spell BEGIN+ too.
  const spacesArePluses = /(?:-|%2[dD])BEGIN\+/.test(text)
  const plain =
    text.includes('BEGIN%20') || spacesArePluses
      ? (spacesArePluses ? text.replaceAll('+', ' ') : text).replace(/%([\da-f]{2})/gi, character)
      : text
  // A CR, so that the lines keep their numbers.
  return plain.replace(/\\{1,4}[nr]/g, '\r').replace(/\\u00([\da-f]{2})/gi, character)
}

export function findBlocks(escaped: string): PlacedBlock[] {
  if (!escaped.includes('BEGIN') && !escaped.includes('END')) return []
  const text = unescapeText(escaped)
  const blocks: PlacedBlock[] = []
  const lineAt = lineCounter(text)
  let open: { label: string; start: number; line: number } | undefined
  // Not `matchAll`: two boundaries may share one run of dashes, so each search starts on the last one.
  BOUNDARY.lastIndex = 0
  for (let found = BOUNDARY.exec(text); found; found = BOUNDARY.exec(text)) {
    const start = BOUNDARY.lastIndex--
    if (found[1] === 'BEGIN') {
      if (open) break
      open = { label: (found[2] as string).replace(/[\s>]+/g, ' ').trim(), start, line: lineAt(found.index) }
      continue
    }
    if (!open) throw truncated(`the block that ends on line ${lineAt(found.index)} has no BEGIN line`)
    if (blocks.length === MAX_BLOCKS) {
      throw new ErafError('too_large', 'The input has more than 4,096 PEM blocks.', 'Keep only those that you need.')
    }
    blocks.push(readBlock(open.label, open.line, text.slice(open.start, found.index)))
    open = undefined
  }
  if (open) throw truncated(`the block on line ${open.line} has no END line`)
  return blocks
}

function truncated(how: string): ErafError {
  return new ErafError('truncated', `The PEM text is truncated: ${how}.`, RECOPY)
}

function readBlock(label: string, line: number, body: string): PlacedBlock {
  const headers: Record<string, string> = {}
  let start = 0
  const mayHaveHeaders = body.includes(':')
  for (let i = 0; mayHaveHeaders && i < MAX_HEADERS; i++) {
    HEADER.lastIndex = start
    const found = HEADER.exec(body)
    if (!found) break
    headers[(found[1] ?? found[3]) as string] = ((found[2] ?? found[4]) as string).trim()
    start = HEADER.lastIndex
  }
  const der = bodyBytes(body.slice(start))
  if (der) return { label, headers, der, line }
  throw new ErafError('malformed', `The PEM text is damaged: the block on line ${line} is not valid base64.`, RECOPY)
}

/** The decoder itself passes over line ends, so a body that has only those and its dashes needs no cleaning. */
function bodyBytes(body: string): Bytes | undefined {
  const plain = body.endsWith('\n----') ? fromBase64(body.slice(0, -5)) : undefined
  return plain ?? fromBase64(stripTextNoise(body).replace(TRAILING_DASHES, ''))
}
