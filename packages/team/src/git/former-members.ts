// A file holds only key IDs, and whoever left is no longer in the access file. Git's history still has their name.
import { dirname, posix } from 'node:path'
import { ifRefused, keyIdOf } from '@eraf/core/internal'
import { aliasesOf } from '../access/members.js'
import { repositoryTop } from '../access/paths.js'
import { ACCESS_FILE, parseAccessText } from '../access/text.js'
import { git } from './run.js'

/** Bounds the time that a long history takes. */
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
      const text = (await git(top, 'cat-file', 'blob', blob)) ?? ''
      for (const line of await parseAccessText(text).catch(ifRefused([]))) {
        if (line.kind === 'include') included.add(posix.join(posix.dirname(path), line.path))
        const id = line.kind === 'key' && keyIdOf(line.key)
        if (id && !names.get(id)) names.set(id, aliasesOf(path, line.name)[0] ?? '')
      }
    }
    paths = [...included].filter((path) => !/^(\/|\.\.)/.test(path)).map((path) => `:(literal)${path}`)
  }
  return names
}
