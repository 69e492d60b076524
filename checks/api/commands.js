// The commands and flags of `eraf`, from the tables that it parses with. Help texts are left out.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

export async function describeCommands(folder) {
  const load = (name) => import(pathToFileURL(join(folder, 'dist/interface', name)).href)
  const [{ COMMANDS, optionsOf }, { OPTIONS }] = await Promise.all([load('commands.js'), load('options.js')])

  const command = (name) => {
    const { positionals = [], required = [] } = COMMANDS[name]
    const flags = optionsOf(name).toSorted()
    return [
      ['eraf', name, ...positionals].join(' '),
      ...flags.map((flag) => `  --${flag}${required.includes(flag) ? ' (required)' : ''}`),
    ]
  }
  const flag = (name) => {
    const { short, value, choices, repeats } = OPTIONS[name]
    const takes = choices?.toSorted().join('|') ?? (value && 'VALUE')
    return [`--${name}`, short && `-${short}`, takes, repeats && '(repeats)'].filter(Boolean).join(' ')
  }
  return [
    { title: 'Commands', lines: Object.keys(COMMANDS).sort().flatMap(command) },
    { title: 'Flags', lines: Object.keys(OPTIONS).sort().map(flag) },
  ]
}
