import { defaultRegistry, FIELDS } from '@eraf/core'
import { type Arguments, checkChoice, kebab } from '../interface/arguments.js'
import { COMMAND_NAMES, COMMANDS, type CommandName, optionsOf } from '../interface/commands.js'
import { KEY_TYPES, OPTIONS, type Option, type OptionName } from '../interface/options.js'
import { write } from '../io/terminal.js'

const SHELLS = ['bash', 'zsh', 'fish']
const FIELD_NAMES = FIELDS.map(kebab)
const TOP_WORDS = [...new Set(COMMAND_NAMES.map((name) => name.split(' ')[0] as string))]
const GROUP_WORDS = TOP_WORDS.filter((word) => !(word in COMMANDS))

const membersOf = (group: string): string[] =>
  COMMAND_NAMES.filter((name) => name.startsWith(`${group} `)).map((name) => name.slice(group.length + 1))

function valuesOf(command: CommandName, name: OptionName): readonly string[] | undefined {
  if (name === 'type')
    return command === 'config-value keygen'
      ? ['aes', 'rsa']
      : [...(command === 'keygen' ? ['secret'] : []), ...KEY_TYPES]
  if (name === 'suite') return defaultRegistry.list().map((suite) => suite.name)
  return name === 'clear' || name === 'unset' ? FIELD_NAMES : (OPTIONS[name] as Option).choices
}

/** Shell patterns over "COMMAND:PREVIOUS WORD:CURRENT WORD", each with the words to offer. No match means files. */
function rules(): [pattern: string, words: readonly string[]][] {
  const perCommand = COMMAND_NAMES.flatMap((command) => {
    const key = command.replace(' ', '_')
    const names = optionsOf(command)
    const values = names.flatMap((name): [string, readonly string[]][] => {
      const words = valuesOf(command, name)
      return words ? [[`${key}:--${name}:*`, words]] : []
    })
    return [...values, [`${key}:*:-*`, names.map((name) => `--${name}`)] as [string, string[]]]
  })
  return [
    [':*', TOP_WORDS],
    ...GROUP_WORDS.map((group): [string, string[]] => [`${group}_:*`, membersOf(group)]),
    ...perCommand,
    ['get:[!-]*.eraf:*', [...FIELD_NAMES, 'version']],
    ['completions:*', SHELLS],
  ]
}

/** One function serves bash and zsh. It takes the words so far, the last one being the current, and prints offers. */
function offersFunction(): string {
  return `_eraf_offers() {
  local command= previous= current=
  [ $# -gt 1 ] && command=$1
  case $command in ${GROUP_WORDS.join('|')})
    if [ $# -gt 2 ]; then command=\${1}_$2; else command=\${1}_; fi ;;
  esac
  while [ $# -gt 0 ]; do previous=$current current=$1; shift; done
  case $command:$previous:$current in
${rules()
  .map(([pattern, words]) => `    ${pattern}) printf '%s\\n' ${words.join(' ')} ;;`)
  .join('\n')}
  esac
}`
}

const bash = (): string => `${offersFunction()}
_eraf() {
  COMPREPLY=($(compgen -W "$(_eraf_offers "\${COMP_WORDS[@]:1:COMP_CWORD}")" -- "\${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _eraf eraf
`

const zsh = (): string => `#compdef eraf
${offersFunction()}
_eraf() {
  local -a offers=($(_eraf_offers "\${(@)words[2,CURRENT]}"))
  compadd -a offers || _files
}
if [ "$funcstack[1]" = _eraf ]; then _eraf; else compdef _eraf eraf; fi
`

function fish(): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`
  const offer = (condition: string, rest: string): string => `complete -c eraf -n ${quoted(condition)} ${rest}`
  const lines = TOP_WORDS.map((word) => {
    const summary = COMMANDS[word as CommandName]?.summary ?? membersOf(word).join(', ')
    return offer('__eraf_words 1', `-f -a ${word} -d ${quoted(summary)}`)
  })
  for (const group of GROUP_WORDS) {
    lines.push(offer(`__eraf_in ${group}; and __eraf_words 2`, `-f -a ${quoted(membersOf(group).join(' '))}`))
  }
  for (const command of COMMAND_NAMES) {
    for (const name of optionsOf(command)) {
      const { help, value, short }: Option = OPTIONS[name]
      const words = valuesOf(command, name)
      const takes = words ? ` -x -a ${quoted(words.join(' '))}` : value ? ' -r' : ''
      lines.push(offer(`__eraf_in ${command}`, `-l ${name}${short ? ` -s ${short}` : ''}${takes} -d ${quoted(help)}`))
    }
  }
  lines.push(offer('__eraf_in get; and __eraf_words 3', `-f -a ${quoted([...FIELD_NAMES, 'version'].join(' '))}`))
  lines.push(offer('__eraf_in completions', `-f -a ${quoted(SHELLS.join(' '))}`))
  return `function __eraf_words
  test (count (commandline -opc)) -eq $argv[1]
end
function __eraf_in
  string match -q -- "$argv *" (string join -- ' ' (commandline -opc)[2..] '')
end
${lines.join('\n')}
`
}

export async function run(args: Arguments): Promise<void> {
  const shell = args.positional(0)
  checkChoice('shell', shell, SHELLS)
  write(1, shell === 'bash' ? bash() : shell === 'zsh' ? zsh() : fish())
}
