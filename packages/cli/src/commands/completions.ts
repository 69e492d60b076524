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
  fish: `function __eraf_has_offers
  set -l current (commandline -ct)
  set -g __eraf_offers (printf '%s\\n' (commandline -opc)[2..] "$current" | eraf completions fish --offer)
  set -q __eraf_offers[1]
end
complete -c eraf -f -n __eraf_has_offers -a '$__eraf_offers'`,
}

/** Each word that may follow, with a description for fish. */
type Offers = Record<string, string>

/** The table imports this file, so it is passed in. */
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
      const lines = decodeText(await readInput('-')).replace(/\n$/, '')
      // Bash makes three words of `--format=pem`, and of `vault:name`.
      const before = (shell === 'bash' ? lines.replace(/\n([=:]+)(\n|$)/g, '$1') : lines).split('\n')
      const last = before.pop() as string
      const [, flag, current = last] = /^(--[\w-]+)=(.*)$/.exec(last) ?? []
      if (flag) before.push(flag)

      const [name, row] = findRow(table, before) ?? []
      const typed = before.slice(name?.split(' ').length)
      const offers = row ? argumentsAfter((await row.load()).default, typed, current) : commandsAfter(table, before)
      const prefix = flag && shell !== 'bash' ? `${flag}=` : ''
      for (const [word, help] of Object.entries(offers)) print(prefix + (shell === 'fish' ? `${word}\t${help}` : word))
    },
  })

function commandsAfter(table: Table, before: string[]): Offers {
  const prefix = before.map((word) => `${word} `).join('')
  const offers: Offers = {}
  for (const [name, { summary }] of rowsOf(table)) {
    const [word = '', second] = name.slice(prefix.length).split(' ')
    if (name.startsWith(prefix)) offers[word] = second ? '' : summary
  }
  return offers
}

function argumentsAfter(command: Command, before: string[], current: string): Offers {
  if (before.includes('--')) return {}
  const flags: Offers = { '--help': 'show this help' }
  const withValue = new Map<string | undefined, Flag>()
  for (const [key, flag] of flagsOf(command)) {
    flags[flagName(key)] = flag.help
    if (flag.value) withValue.set(flagName(key), flag)
    if (flag.value && flag.short) withValue.set(`-${flag.short}`, flag)
  }
  if (current.startsWith('-')) return flags
  const position = before.filter((word, index) => !/^-./.test(word) && !withValue.has(before[index - 1])).length
  const wanted = withValue.get(before.at(-1)) ?? Object.values(command.positionals ?? {})[position]
  return Object.fromEntries((wanted?.choices ?? wanted?.offers ?? []).map((word) => [word, '']))
}
