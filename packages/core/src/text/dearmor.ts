// Finds a container in text that went through mail, an editor or a variable.
import { type Bytes, type BytesOrText, equalBytes, MAX_INPUT_LENGTH, toBytes, utf8 } from '../bytes.js'
import { ErafError } from '../errors.js'
import { isBinary } from '../format.js'
import { damaged, inputTooLarge, truncated } from './damage.js'
import { fromBase64 } from './encodings.js'
import { decodeText, stripTextNoise } from './text.js'

/** A BEGIN line and what follows it, up to its END line or else to the next BEGIN line. */
export interface Block {
  /** Where it starts and ends in the text, with its dashes. */
  start: number
  end: number
  /** The text between the two lines. */
  body: string
  /** Whether it has its END line. */
  isClosed: boolean
}

// Editors turn runs of hyphens into dashes, and the space into a no-break space or a line end.
const BEGIN = /[-\u2010-\u2015]{1,5}BEGIN[\s>]{1,16}ERAF(?=([-\u2010-\u2015]{1,8}))/g
const END = /[-\u2010-\u2015]{1,8}END[\s>]{1,16}ERAF[-\u2010-\u2015]{0,5}/
/** How every container starts in base64. */
const CONTAINER_START = /^(AAMA|RVJBR)/
/** Longer than any word, and shorter than a line of armor. */
const BASE64_RUN = /^[^\da-z+/]{0,200}[\da-z+/]{40}/i
const MAX_BEGIN_LINES = 100

export function isArmored(input: BytesOrText): boolean {
  return typeof input === 'string' || !isBinary(toBytes(input, 'The input'))
}

/** The binary container in a text, however it was quoted or wrapped. Binary input is returned as it is. */
export function dearmor(input: BytesOrText): Bytes {
  if (typeof input === 'string' && input.length > MAX_INPUT_LENGTH) throw inputTooLarge(MAX_INPUT_LENGTH)
  // Not `toBytes`, which refuses a lone surrogate: the text around the armor may have been cut anywhere.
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
  throw new ErafError('malformed', 'The text holds more than one ERAF block, and they differ.', 'Keep the right one.')
}

function readBlock({ body, isClosed }: Block): Bytes {
  const hint = 'Copy all of it again, from the BEGIN line to the END line.'
  if (!isClosed) throw new ErafError('truncated', 'The armor is truncated: it has no END line.', hint)
  const binary = fromBase64(stripTextNoise(body))
  if (!binary) throw new ErafError('malformed', 'The armor is damaged: it is not valid base64.', hint)
  if (binary.length === 0) throw truncated(binary)
  return binary
}

/** The blocks that hold data, and not those that prose only mentions. If none does, the first, to report its fault. */
export function findBlocks(text: string): Block[] {
  const begins: RegExpExecArray[] = []
  for (const begin of text.matchAll(BEGIN)) {
    if (begins.push(begin) > MAX_BEGIN_LINES) {
      throw new ErafError('malformed', 'The text has more than 100 BEGIN lines.', 'Keep only the right ERAF block.')
    }
  }
  const all = begins.map((begin, index): Block => {
    const bodyStart = begin.index + begin[0].length + (begin[1] as string).length
    const rest = text.slice(bodyStart, begins[index + 1]?.index)
    const end = END.exec(rest)
    const body = rest.slice(0, end?.index)
    return { start: begin.index, end: bodyStart + body.length + (end?.[0].length ?? 0), body, isClosed: end !== null }
  })
  const real = all.filter(holdsData)
  return real.length > 0 ? real : all.slice(0, 1)
}

/** A damaged block counts too. If it were skipped, an older copy in the same mail would be read instead. */
function holdsData({ body }: Block): boolean {
  const start = body.slice(0, 1000)
  return CONTAINER_START.test(stripTextNoise(start)) || BASE64_RUN.test(start)
}
