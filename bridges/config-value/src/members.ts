// The values of a JSON object by their dotted names, with nothing lost that `JSON.parse` would lose.
import { ErafError } from '@eraf/core'

export interface Member {
  name: string
  /** A number, `true` or `false` is its text as written. */
  text: string
  /** It was written as `{ "base64": "…" }`. */
  isBase64?: true
}

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[-\d][\w.+-]*|true|false/g

function isJsonObject(text: string): boolean {
  try {
    return text.trimStart().startsWith('{') && Boolean(JSON.parse(text))
  } catch {
    // The parser's own message quotes the input.
    return false
  }
}

/** `empty` names each null, and each object or list with nothing in it. */
export function membersOf(json: string): { members: Member[]; empty: string[] } {
  if (!isJsonObject(json)) {
    const hint = 'Give one enc: value, or a JSON object of names and values.'
    throw new ErafError('malformed', 'This is neither one enc: value nor a valid JSON object.', hint)
  }
  // A number goes in quotes, so that it keeps its digits. A name gets a count, so that a repeat replaces nothing.
  let count = 0
  const marked = json.replace(TOKEN, (token, text?: string, colon?: string) =>
    colon ? `"${count++}:${token.slice(1)}` : (text ?? `"${token}"`),
  )
  const [members, empty]: [Member[], string[]] = [[], []]
  const visit = (value: unknown, path: string[]): void => {
    const name = path.join('.')
    if (name.length > 255) throw new ErafError('too_large', 'A dotted name has over 255 characters.', 'Shorten it.')
    if (typeof value === 'string') return void members.push({ name, text: value })
    const inner = Object.entries(value ?? {}).map(([key, item]) => [key.slice(key.indexOf(':') + 1), item] as const)
    const [first] = inner
    if (!first) empty.push(name)
    else if (path.length > 0 && inner.length === 1 && first[0] === 'base64' && typeof first[1] === 'string') {
      members.push({ name, text: first[1], isBase64: true })
    } else for (const [key, item] of inner) visit(item, [...path, key])
  }
  visit(JSON.parse(marked), [])
  return { members, empty }
}
