// Java's .properties files.
import { Comment, Pair, parseLines } from 'dot-properties'
import { COMMENTS, faulty, markReplaced, type Reading, type Setting } from '../setting.js'

/** Java refuses `\u` without four hex digits, where the library would drop the backslash. */
function hasBadEscape(written: string): boolean {
  return (written.match(/\\(?:u[\da-fA-F]{4}|.)/gs) ?? []).some((found) => found === '\\u')
}

export function readProperties(file: string): Reading {
  const text = file.replace(/\r\n?/g, '\n')
  const lines = parseLines(text, true)
  const settings = lines.flatMap((line): Setting | [] => {
    if (!(line instanceof Pair)) return []
    const { key, value, range = [] } = line as Pair
    if (hasBadEscape(text.slice(range[0], range[3]))) return faulty(key, 'It has \\u without four hex digits.')
    return { name: key, key, value }
  })
  return { settings: markReplaced(settings), notes: lines.some((line) => line instanceof Comment) ? [COMMENTS] : [] }
}
