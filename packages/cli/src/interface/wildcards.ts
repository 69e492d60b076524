// Windows' shells leave `*.eraf` to the program.
import { readdirSync } from 'node:fs'
import { statusOf } from '../io/file-status.js'

/** What a POSIX shell would make of `*` and `?`, ignoring case. A pattern that matches nothing stays, to be not found. */
export function expandWildcards(pattern: string): string[] {
  // The question mark of \\?\ is none.
  const [, root = '', rest = ''] = /^([\\/]{2}[?.][\\/]|[a-z]:)?(.*)$/is.exec(pattern) ?? []
  if (!/[*?]/.test(rest)) return [pattern]
  let paths = [root]
  for (const part of rest.split(/([\\/])/)) {
    paths = paths.flatMap((folder) => (/[*?]/.test(part) ? namesIn(folder, part) : [part]).map((name) => folder + name))
  }
  const found = paths.filter((path) => statusOf(path))
  return found.length > 0 ? found : [pattern]
}

function namesIn(folder: string, pattern: string): string[] {
  const source = pattern
    .replace(/[$()+.[\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*')
  const matches = new RegExp(`^${pattern.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'isu')
  try {
    return readdirSync(folder || '.')
      .filter((name) => matches.test(name))
      .sort()
  } catch {
    return []
  }
}
