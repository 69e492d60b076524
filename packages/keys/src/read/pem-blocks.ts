// Finds the blocks of PEM (RFC 7468), as it arrives from mail, editors, JSON and environment variables.
import { type Bytes, ErafError } from '@eraf/core'
import { stripTextNoise } from '@eraf/core/internal'
import { fromBase64 } from '@eraf/core/utils'
import { tooLarge } from '../errors.js'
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
const BOUNDARY = /[-\u2010-\u2015] ?(BEGIN|END)[\s>]{1,16}([A-Z\d][A-Z\d#.\s>]{0,80})(?:[-\u2010-\u2015]{1,8}|$)/
const AFTER_WORD = /\p{L}[,:]? ["'`(\u201c]?[-\u2010-\u2015]{0,7}$/u
const BASE64_RUN = /[\da-z+/]{24}/i
const TRAILING_DASHES = /[-\u2010-\u2015]{1,8}$/
// Proc-Type and DEK-Info end at a space, because the line ends may have become spaces.
const HEADER =
  /[\s>"']{0,256}(?:(Proc-Type|DEK-Info):\s{0,8}([\w-]{1,32},\s?\w{1,64})|([A-Za-z][\w-]{0,63}):([^\r\n]{0,1024}))/y
const RECOPY = 'Copy all of it again, from the BEGIN line to the END line.'

/** Undoes the escapes of JSON and shells, and of URLs, in which proxies pass on client certificates. */
function unescapeText(text: string): string {
  const character = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16))
  // The dash is part of the test, because base64 can hold BEGIN+ too.
  const spacesArePluses = /(?:-|%2[dD])BEGIN\+/.test(text)
  const plain =
    text.includes('BEGIN%20') || spacesArePluses
      ? (spacesArePluses ? text.replaceAll('+', ' ') : text).replace(/%([\da-f]{2})/gi, character)
      : text
  // Escaped line ends become CR and not LF, so that errors give the file's own line numbers.
  return plain.replace(/\\{1,4}[nr]/g, '\r').replace(/\\u00([\da-f]{2})/gi, character)
}

interface Boundary {
  isBegin: boolean
  label: string
  /** Where it starts and ends in the text. */
  start: number
  end: number
}

function findBoundaries(text: string): Boundary[] {
  const boundaries: Boundary[] = []
  const pattern = new RegExp(BOUNDARY, 'g')
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const label = (found[2] as string).replace(/[\s>]+/g, ' ').trim()
    // Two boundaries may share one run of dashes, so the next search starts on this one's last.
    boundaries.push({ isBegin: found[1] === 'BEGIN', label, start: found.index, end: pattern.lastIndex-- })
    if (boundaries.length > 2 * MAX_BLOCKS) {
      throw tooLarge('The input has more than 4,096 PEM blocks.', 'Keep only those that you need.')
    }
  }
  return boundaries
}

/** Drops the BEGIN and END lines that a sentence only mentions: they follow a word, and enclose no data. */
function withoutMentions(text: string, boundaries: Boundary[]): Boundary[] {
  const real: Boundary[] = []
  for (const [index, boundary] of boundaries.entries()) {
    const { isBegin, start, end } = boundary
    const enclosesData = isBegin ? BASE64_RUN.test(text.slice(end, boundaries[index + 1]?.start)) : real.at(-1)?.isBegin
    if (enclosesData || !AFTER_WORD.test(text.slice(Math.max(start - 16, 0), start))) real.push(boundary)
  }
  return real.length > 0 ? real : boundaries
}

export function findBlocks(escaped: string): PlacedBlock[] {
  const text = unescapeText(escaped)
  const blocks: PlacedBlock[] = []
  const lineAt = lineCounter(text)
  let open: Boundary | undefined
  for (const boundary of withoutMentions(text, findBoundaries(text))) {
    if (boundary.isBegin && open) break
    if (boundary.isBegin) open = boundary
    else if (!open) throw truncated(`the block that ends on line ${lineAt(boundary.start)} has no BEGIN line`)
    else {
      blocks.push(readBlock(open.label, lineAt(open.start), text.slice(open.end, boundary.start)))
      open = undefined
    }
  }
  if (open) throw truncated(`the block on line ${lineAt(open.start)} has no END line`)
  return blocks
}

function truncated(how: string): ErafError {
  return new ErafError('truncated', `The PEM text is truncated: ${how}.`, RECOPY)
}

function readBlock(label: string, line: number, body: string): PlacedBlock {
  const headers: Record<string, string> = {}
  let start = 0
  for (let i = 0; i < MAX_HEADERS; i++) {
    HEADER.lastIndex = start
    const found = HEADER.exec(body)
    if (!found) break
    headers[(found[1] ?? found[3]) as string] = ((found[2] ?? found[4]) as string).trim()
    start = HEADER.lastIndex
  }
  const der = fromBase64(stripTextNoise(body.slice(start)).replace(TRAILING_DASHES, ''))
  if (der) return { label, headers, der, line }
  throw new ErafError('malformed', `The PEM text is damaged: the block on line ${line} is not valid base64.`, RECOPY)
}
