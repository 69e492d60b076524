// The commands and flags of `eraf`, from the declarations that it parses with. Help texts are left out.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

export async function describeCommands(folder) {
  const load = (name) => import(pathToFileURL(join(folder, 'dist', name)).href)
  const { COMMANDS } = await load('commands/table.js')
  const { flagName, rowsOf } = await load('frame/command.js')
  const { flagsOf, spelled } = await load('frame/parse.js')

  const flagLine = ([name, { short, value, choices, repeats, required }]) => {
    const takes = choices?.toSorted().join('|') ?? (value && 'VALUE')
    const words = [flagName(name), short && `-${short}`, takes, repeats && '(repeats)', required && '(required)']
    return `  ${words.filter(Boolean).join(' ')}`
  }
  const lines = []
  for (const [name, row] of rowsOf(COMMANDS).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const command = (await row.load()).default
    lines.push(['eraf', name, ...Object.values(command.positionals ?? {}).map(spelled)].join(' '))
    lines.push(...flagsOf(command).map(flagLine).sort())
  }
  return [{ title: 'Commands', lines }]
}
