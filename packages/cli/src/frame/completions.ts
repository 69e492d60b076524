// Completions for bash, zsh and fish, from what the commands declare.
import { type Command, type Flag, flagName, kebab } from './command.js'
import { flagsOf } from './parse.js'

/** A command, loaded. */
export interface Described {
  name: string
  summary: string
  command: Command
}

const wordsOf = ({ choices, offers }: Pick<Flag, 'choices' | 'offers'>): readonly string[] | undefined =>
  choices ?? offers
const allFlags = (command: Command): [string, Flag][] => [
  ...flagsOf(command),
  ['help', { short: 'h', help: 'show this help' }],
]

const topWords = (all: Described[]): string[] => [...new Set(all.map(({ name }) => name.split(' ')[0] as string))]
const groupWords = (all: Described[]): string[] => topWords(all.filter(({ name }) => name.includes(' ')))
const membersOf = (all: Described[], first: string): string[] =>
  all.filter(({ name }) => name.startsWith(`${first} `)).map(({ name }) => name.slice(first.length + 1))

type Rule = [pattern: string, words: readonly string[]]

/** Shell patterns over "COMMAND:PREVIOUS WORD:CURRENT WORD", each with the words to offer. No match means files. */
function rules(all: Described[]): Rule[] {
  const found: Rule[] = [[':*', topWords(all)]]
  for (const first of groupWords(all)) found.push([`${first}_:*`, membersOf(all, first)])
  for (const { name, command } of all) {
    const key = name.replace(' ', '_')
    for (const [flag, declared] of allFlags(command)) {
      const words = wordsOf(declared)
      if (words) found.push([`${key}:${flagName(flag)}:*`, words])
    }
    found.push([`${key}:*:-*`, allFlags(command).map(([flag]) => flagName(flag))])
    for (const [index, positional] of Object.values(command.positionals ?? {}).entries()) {
      const words = wordsOf(positional)
      // A later positional follows a container.
      if (words) found.push([index === 0 ? `${key}:*` : `${key}:[!-]*.eraf:*`, words])
    }
  }
  return found
}

/** One function serves bash and zsh. It takes the words so far, the last one being the current, and prints offers. */
function offersFunction(all: Described[]): string {
  return `_eraf_offers() {
  local command= previous= current=
  [ $# -gt 1 ] && command=$1
  case $command in ${groupWords(all).join('|')})
    if [ $# -gt 2 ]; then command=\${1}_$2; else command=\${1}_; fi ;;
  esac
  while [ $# -gt 0 ]; do previous=$current current=$1; shift; done
  case $command:$previous:$current in
${rules(all)
  .map(([pattern, words]) => `    ${pattern}) printf '%s\\n' ${words.join(' ')} ;;`)
  .join('\n')}
  esac
}`
}

export const bash = (all: Described[]): string => `${offersFunction(all)}
_eraf() {
  COMPREPLY=($(compgen -W "$(_eraf_offers "\${COMP_WORDS[@]:1:COMP_CWORD}")" -- "\${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _eraf eraf
`

export const zsh = (all: Described[]): string => `#compdef eraf
${offersFunction(all)}
_eraf() {
  local -a offers=($(_eraf_offers "\${(@)words[2,CURRENT]}"))
  compadd -a offers || _files
}
if [ "$funcstack[1]" = _eraf ]; then _eraf; else compdef _eraf eraf; fi
`

export function fish(all: Described[]): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`
  const offer = (condition: string, rest: string): string => `complete -c eraf -n ${quoted(condition)} ${rest}`
  const lines = topWords(all).map((word) => {
    const summary = all.find(({ name }) => name === word)?.summary ?? membersOf(all, word).join(', ')
    return offer('__eraf_words 1', `-f -a ${word} -d ${quoted(summary)}`)
  })
  for (const first of groupWords(all)) {
    lines.push(offer(`__eraf_in ${first}; and __eraf_words 2`, `-f -a ${quoted(membersOf(all, first).join(' '))}`))
  }
  for (const { name, command } of all) {
    for (const [flag, declared] of allFlags(command)) {
      const { help, value, short } = declared
      const words = wordsOf(declared)
      const takes = words ? ` -x -a ${quoted(words.join(' '))}` : value ? ' -r' : ''
      lines.push(
        offer(`__eraf_in ${name}`, `-l ${kebab(flag)}${short ? ` -s ${short}` : ''}${takes} -d ${quoted(help)}`),
      )
    }
    for (const [index, positional] of Object.values(command.positionals ?? {}).entries()) {
      const words = wordsOf(positional)
      const condition = `__eraf_in ${name}; and __eraf_words ${name.split(' ').length + index + 1}`
      if (words) lines.push(offer(condition, `-f -a ${quoted(words.join(' '))}`))
    }
  }
  return `function __eraf_words
  test (count (commandline -opc)) -eq $argv[1]
end
function __eraf_in
  string match -q -- "$argv *" (string join -- ' ' (commandline -opc)[2..] '')
end
${lines.join('\n')}
`
}
