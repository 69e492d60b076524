import { type Command, defineCommand, rowsOf, type Table } from '../frame/command.js'
import { bash, fish, zsh } from '../frame/completions.js'
import { write } from '../io/terminal.js'

const SCRIPTS = { bash, zsh, fish }

/** It takes the table, of which it is a row itself. */
export const completionsFor = (table: Table): Command =>
  defineCommand({
    positionals: { shell: { value: 'SHELL', choices: ['bash', 'zsh', 'fish'] } },
    details: `In ~/.bashrc:    source <(eraf completions bash)
In ~/.zshrc:     source <(eraf completions zsh)
In config.fish:  eraf completions fish | source`,
    examples: ['completions bash'],
    async run({ shell }) {
      const all = rowsOf(table).map(async ([name, { summary, load }]) => ({
        name,
        summary,
        command: (await load()).default,
      }))
      write(1, SCRIPTS[shell](await Promise.all(all)))
    },
  })
