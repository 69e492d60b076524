// Finds the blocks of armor in a text.
import { ErafError } from '../errors.js'
import { stripTextNoise } from './text.js'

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

/**
 * The blocks, without BEGIN lines that prose only mentions. If all are such, the first is kept, to report its fault.
 */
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

/** A damaged block counts too. Were it passed over, an older copy in the same mail would be read in its place. */
function holdsData({ body }: Block): boolean {
  const start = body.slice(0, 1000)
  return CONTAINER_START.test(stripTextNoise(start)) || BASE64_RUN.test(start)
}
