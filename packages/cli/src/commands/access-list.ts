import { printable } from '@eraf/core/utils'
import { listAccess } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { paint, print, safeJson } from '../io/terminal.js'
import { aligned } from '../views/table.js'
import { accessFiles } from './shared/keyring.js'
import { PATHS, pathsOf, shortPath } from './team/access.js'

export default defineCommand({
  positionals: PATHS,
  flags: { json: { help: 'print a line of JSON for each key' } },
  details: `Each column is a folder with an access file, which also counts for the folders below it that have none.
This is what the access files say. 'eraf access check' tells whether the containers agree.`,
  examples: ['access list secrets'],
  async run(args) {
    const { folders, people } = await listAccess(pathsOf(args), { accessFiles })
    if (args.json) {
      for (const { name = null, id, folders } of people) print(safeJson({ name, id, folders: folders.map(shortPath) }))
      return
    }
    const rows = [
      ['NAME', 'KEY', ...folders.map((folder) => printable(shortPath(folder)))],
      ...people.map((one) => [
        one.name ?? '-',
        one.id,
        ...folders.map((folder) => (one.folders.includes(folder) ? 'yes' : '-')),
      ]),
    ]
    for (const [index, line] of aligned(rows).entries()) print(index === 0 ? paint('bold', line) : line)
  },
})
