// Windows' shells leave `*.eraf` to the program.
import { isAbsolute } from 'node:path'
import { convertPathToPattern, globSync } from 'tinyglobby'

/** What a POSIX shell would make of `*` and `?`, ignoring case. A pattern without a match is returned as is. */
export function expandWildcards(word: string): string[] {
  // The question mark in the prefix \\?\ is no wildcard.
  if (!/[*?]/.test(word.replace(/^[\\/]{2}\?/, ''))) return [word]
  const pattern = word.replace(/[^*?]+/g, convertPathToPattern)
  const options = { absolute: isAbsolute(word), caseSensitiveMatch: false, expandDirectories: false, onlyFiles: false }
  const found = globSync(pattern, options).sort()
  return found.length > 0 ? found : [word]
}
