// Public keys as RFC 4716 writes them. They look like PEM, but a header can run over lines and hold any text.
import { fromBase64 } from '@eraf/core/utils'
import { linesOf } from '../read/limits.js'
import type { Part } from '../read/part.js'
import { listedSshKey } from './public-key.js'

// Editors turn a space into a no-break space.
const BEGIN = /^----\sBEGIN\sSSH2\sPUBLIC\sKEY\s----$/
const END = /^----\sEND\sSSH2\sPUBLIC\sKEY\s----$/

/** The keys of the well-formed blocks, and the text with their lines left empty. A mangled block stays, as PEM. */
export function withoutSsh2Blocks(text: string): { text: string; keys: Part[] } {
  if (!text.includes('SSH2')) return { text, keys: [] }
  const lines = linesOf(text)
  const keys: Part[] = []
  let start = -1
  for (const [index, line] of lines.entries()) {
    if (BEGIN.test(line.trim())) start = index
    if (start < 0 || !END.test(line.trim())) continue
    const key = readBlock(lines.slice(start + 1, index), start + 1)
    if (key) {
      keys.push(key)
      lines.fill('', start, index + 1)
    }
    start = -1
  }
  return { text: lines.join('\n'), keys }
}

function readBlock(body: string[], line: number): Part | undefined {
  const lines = body.join('\n').replaceAll('\\\n', '').split('\n')
  const headers = lines.findLastIndex((each) => each.includes(':')) + 1
  const encoded = lines.slice(headers).join('')
  const blob = fromBase64(encoded)
  const comment = lines.slice(0, headers).find((each) => /^\s*Comment:/i.test(each))
  const name = comment?.slice(comment.indexOf(':') + 1).trim()
  const isWellFormed = blob && lines.slice(0, headers).every((each) => each.includes(':'))
  return isWellFormed ? listedSshKey(blob, line, name?.replace(/^"(.*)"$/, '$1'), encoded) : undefined
}
