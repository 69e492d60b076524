// The armor of RFC 4880, section 6, with any type, as Go's x/crypto writes it.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, invalidArgument } from '@eraf/core/internal'
import { checkOptions, decodeText, fromBase64, toBase64 } from '@eraf/core/utils'

/** One block of armor. */
export interface Armor {
  /** What follows BEGIN, such as `TENDERMINT PRIVATE KEY`. */
  type: string
  /** The values of a header that is repeated are the lines of one text. */
  headers: Record<string, string>
  data: Bytes
}

const MAX_LINES = 2 ** 18
const BEGIN = /^-----BEGIN (.+)-----$/
// The s flag lets the dot match U+2028. Without it, a line with one would take quadratic time.
const HEADER = /^(.+?):(?: (.*))?$/s

const damaged = (fault: string): ErafError =>
  new ErafError('malformed', `The armor is damaged: ${fault}.`, 'Copy the whole block again.')

/** `=` and the base64 of the CRC-24, which catches accidents only. */
function checksumLine(data: Uint8Array): string {
  let crc = 0xb704ce
  for (const byte of data) {
    crc ^= byte << 16
    // Without a branch, since the data may be a key.
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (-(crc >> 23) & 0x1864cfb)
  }
  return `=${toBase64(Uint8Array.of(crc >> 16, crc >> 8, crc))}`
}

function linesOf(input: BytesOrText): string[] {
  const lines = decodeText(boundedCopy(input, 'The armor')).split(/\r\n?|\n/, MAX_LINES + 1)
  if (lines.length <= MAX_LINES) return lines.map((line) => line.trim())
  throw new ErafError('too_large', 'The armor has over 262,144 lines.', 'Check that it is the right file.')
}

/** The type of the one block, and the lines between its BEGIN and END. */
function blockIn(lines: string[]): { type: string; inside: string[] } {
  const begin = lines.findIndex((line) => BEGIN.test(line))
  const type = BEGIN.exec(lines[begin] ?? '')?.[1]
  if (!type) throw damaged('it has no BEGIN line')
  if (lines.findLastIndex((line) => BEGIN.test(line)) !== begin) {
    throw new ErafError('malformed', 'The text has more than one block of armor.', 'Give one block at a time.')
  }
  const end = lines.findIndex((line, at) => at > begin && line.startsWith('-----END '))
  if (end < 0) throw new ErafError('truncated', 'The armor has no END line.', 'Copy the whole block again.')
  if (lines[end] !== `-----END ${type}-----`) throw damaged('its END line names another type')
  return { type, inside: lines.slice(begin + 1, end).filter((line) => line !== '') }
}

function readHeaders(lines: string[]): Record<string, string> {
  const headers = new Map<string, string>()
  for (const line of lines) {
    const [, name, value = ''] = HEADER.exec(line) ?? []
    if (!name) throw damaged('a header has no space after its colon')
    headers.set(name, headers.has(name) ? `${headers.get(name)}\n${value}` : value)
  }
  return Object.fromEntries(headers)
}

/** Reads the one block in a text, and checks its checksum if it has one. Text around the block is not part of it. */
export function readArmor(input: BytesOrText): Armor {
  const { type, inside } = blockIn(linesOf(input))
  if ([type, ...inside].some((line) => line.includes('\ufffd'))) {
    throw new ErafError('not_text', 'The armor is not UTF-8 or UTF-16 text.', 'Save it as UTF-8.')
  }
  // Base64 has no colon, so the headers end where they do even if the empty line was lost.
  const count = [...inside, ''].findIndex((line) => !line.includes(':'))
  const body = inside.slice(count)
  const checksum = /^=.{4}$/.test(body.at(-1) ?? '') ? body.pop() : undefined
  const base64 = body.join('')
  const data = base64.length % 4 === 0 && fromBase64(base64)
  if (!data) throw damaged('its data is not padded base64')
  if (checksum && checksum !== checksumLine(data)) throw damaged('its checksum is wrong')
  return { type, headers: readHeaders(inside.slice(0, count)), data }
}

/** Whether a reader gets this part of a line back as it was. */
const roundTrips = (text: unknown): boolean =>
  typeof text === 'string' && text === text.trimEnd() && !/[\r\n\u2028\u2029\ufffd]/.test(text)

function writeHeader([name, text]: [string, string]): string[] {
  const values = typeof text === 'string' ? text.split('\n') : [text]
  if (roundTrips(name) && /^(?!-----)\S/.test(name) && !name.includes(': ') && values.every(roundTrips)) {
    return values.map((value) => `${name}: ${value}`)
  }
  throw invalidArgument('A header would not be read as it was given.', 'Use plain text, with no space at its ends.')
}

/** The text of a block, with no final line end. */
export function writeArmor(armor: { type: string; headers?: Record<string, string>; data: BytesOrText }): string {
  checkOptions(armor, ['type', 'headers', 'data'])
  const { type, headers = {} } = armor ?? {}
  if (!type || !roundTrips(type)) throw invalidArgument('The type is not one line of text.', 'Name what the data is.')
  if (Object.prototype.toString.call(headers) !== '[object Object]') {
    throw invalidArgument('The headers are not a plain object.', 'Pass { name: value }.')
  }
  const data = boundedCopy(armor.data, 'The data')
  const text = [
    `-----BEGIN ${type}-----`,
    ...Object.entries(headers).flatMap(writeHeader),
    '',
    ...(toBase64(data).match(/.{1,64}/g) ?? ['']),
    checksumLine(data),
    `-----END ${type}-----`,
  ].join('\n')
  // Refuse to write what readArmor would refuse as too large.
  linesOf(text)
  return text
}
