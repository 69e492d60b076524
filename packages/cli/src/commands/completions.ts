import { decodeText } from '@eraf/core/utils'
import { type Command, defineCommand, type Flag, findRow, flagName, rowsOf, type Table } from '../frame/command.js'
import { flagsOf } from '../frame/parse.js'
import { readInput } from '../io/input.js'
import { print } from '../io/terminal.js'

/** Each script pipes the words so far into `--offer`, and completes a file's name if nothing is offered. */
const SCRIPTS = {
  bash: `_eraf() {
  local offers=$(printf '%s\\n' "\${COMP_WORDS[@]:1:COMP_CWORD}" | eraf completions bash --offer)
  COMPREPLY=($(compgen -W "$offers" -- "\${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _eraf eraf`,
  zsh: `#compdef eraf
_eraf() {
  local -a offers=($(printf '%s\\n' "\${(@)words[2,CURRENT]}" | eraf completions zsh --offer))
  compadd -a offers || _files
}
if [ "$funcstack[1]" = _eraf ]; then _eraf; else compdef _eraf eraf; fi`,
  fish: `function __eraf
  set -l current (commandline -ct)
  printf '%s\\n' (commandline -opc)[2..] "$current" | eraf completions fish --offer | string match -e ''
  or __fish_complete_path "$current"
end
complete -c eraf -f -a '(__eraf)'`,
}

type Offer = [word: string, description: string]

/** It takes the table, of which it is a row itself. */
export const completionsFor = (table: Table): Command =>
  defineCommand({
    positionals: { shell: { value: 'SHELL', choices: ['bash', 'zsh', 'fish'] } },
    flags: { offer: { help: 'for the script: read the words so far, one a line, and print what the last may be' } },
    details: `In ~/.bashrc:    source <(eraf completions bash)
In ~/.zshrc:     source <(eraf completions zsh)
In config.fish:  eraf completions fish | source`,
    examples: ['completions bash'],
    async run({ shell, offer }) {
      if (!offer) return print(SCRIPTS[shell])
      const words = decodeText(await readInput('-')).split('\n')
      const offers = new Map(await offersAfter(table, words.slice(0, -2), words.at(-2) ?? ''))
      for (const [word, description] of offers)
        print(shell === 'fish' && description ? `${word}\t${description}` : word)
    },
  })

async function offersAfter(table: Table, before: string[], current: string): Promise<Offer[]> {
  const [name, row] = findRow(table, before) ?? []
  if (!name || !row) {
    const rows = rowsOf(table).filter(([each]) => before.every((word, index) => each.split(' ')[index] === word))
    return rows.map(([each, { summary }]) => {
      const [word = '', more] = each.split(' ').slice(before.length)
      return [word, more ? '' : summary]
    })
  }
  const command = (await row.load()).default
  const flags = new Map(flagsOf(command).map(([key, flag]) => [flagName(key), flag]))
  const takingValue = (word = '') =>
    [...flags].find(([long, { value, short }]) => value && [long, `-${short}`].includes(word))?.[1]
  const valuesOf = (of?: Pick<Flag, 'choices' | 'offers'>): Offer[] =>
    (of?.choices ?? of?.offers ?? []).map((word) => [word, ''])
  if (takingValue(before.at(-1))) return valuesOf(takingValue(before.at(-1)))
  if (current.startsWith('-')) return [...[...flags].map(([long, { help }]): Offer => [long, help]), ['--help', '']]
  const positionals = before.filter((word, index) => !/^-./.test(word) && !takingValue(before[index - 1]))
  return valuesOf(Object.values(command.positionals ?? {})[positionals.length - name.split(' ').length])
}
