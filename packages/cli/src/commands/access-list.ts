import { listAccess } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { print, safeJson } from '../io/terminal.js'
import { printTable } from '../views/table.js'
import { Keyrings } from './shared/keyring.js'
import { PATHS, pathsOf, shortPath } from './team/access.js'

export default defineCommand({
  positionals: PATHS,
  flags: { json: { help: 'print a line of JSON for each key' } },
  details: `Each column is a folder with an access file, which also counts for the folders below it that have none.
This is what the access files say. 'eraf access check' tells whether the containers agree.`,
  examples: ['access list secrets'],
  async run(args) {
    const { folders, people } = await listAccess(pathsOf(args), { accessFiles: new Keyrings().accessFiles })
    if (args.json) {
      for (const { name = null, id, folders } of people) print(safeJson({ name, id, folders: folders.map(shortPath) }))
      return
    }
    const marks = (listedIn: string[]): string[] => folders.map((folder) => (listedIn.includes(folder) ? 'yes' : '-'))
    const rows = people.map(({ name = '-', id, folders }) => [name, id, ...marks(folders)])
    printTable(['NAME', 'KEY', ...folders.map(shortPath)], rows)
  },
})
