// A file holds only key IDs, and whoever left is no longer in the access file. Git's history still knows their name.
import { dirname, posix } from 'node:path'
import { keyIdOf } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { keyFileName } from '@eraf/node-fs/internal'
import { repositoryTop } from '../access/places.js'
import { ACCESS_FILE, parseAccessText } from '../access/text.js'
import { git } from './run.js'

/** Names are not worth a long wait. */
const MAX_VERSIONS = 200

/** Names by key ID, empty for a key without one, from every committed access file and what it included. */
export async function formerNames(accessFile: string): Promise<Map<string, string>> {
  const names = new Map<string, string>()
  const top = await repositoryTop(dirname(accessFile))
  const seen = new Set<string>()
  for (let paths = [`:(glob)**/${ACCESS_FILE}`]; top && paths.length > 0; ) {
    const log = await git(top, 'log', '--all', '--raw', '--no-abbrev', '--no-renames', '--format=', '--', ...paths)
    const included = new Set<string>()
    for (const [, blob = '', path = ''] of log?.matchAll(/^:\d+ 100\d+ \w+ (\w+) \w\t(.+)$/gm) ?? []) {
      if (seen.size === MAX_VERSIONS || seen.has(blob + path)) continue
      seen.add(blob + path)
      const stem = posix.basename(path) === ACCESS_FILE ? undefined : printable(keyFileName(path))
      for (const line of await parseAccessText((await git(top, 'cat-file', 'blob', blob)) ?? '').catch(() => [])) {
        if (line.kind === 'include') included.add(posix.join(posix.dirname(path), line.path))
        const id = line.kind === 'key' && keyIdOf(line.key)
        const name = [...new Set([stem, line.name])].filter(Boolean).join(': ')
        if (id && !names.get(id)) names.set(id, name)
      }
    }
    paths = [...included].filter((path) => !/^(\/|\.\.)/.test(path)).map((path) => `:(literal)${path}`)
  }
  return names
}
