import { paint } from '../io/terminal.js'
import { COMMAND_NAMES, COMMANDS, type CommandName, TOPICS } from './commands.js'
import { GROUPS, OPTIONS, type Option, type OptionName } from './options.js'

const GROUP_TITLES = {
  FIELDS: 'FIELDS',
  OPEN: 'OPEN (else ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE, else a prompt)',
  SEAL: 'SEAL',
}

function section(title: string, lines: readonly string[]): string {
  return [paint('bold', title), ...lines.map((line) => `  ${line}`)].join('\n')
}

function columns(rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `${left.padEnd(width)}  ${right}`)
}

function spelled(name: OptionName): string {
  const { value }: Option = OPTIONS[name]
  return value ? `--${name} ${value}` : `--${name}`
}

function optionLines(names: readonly OptionName[]): string[] {
  return columns(
    names.map((name) => {
      const { short, help, repeats, choices }: Option = OPTIONS[name]
      const text = `${help}${choices ? `: ${choices.join(', ')}` : ''}${repeats ? ' (repeatable)' : ''}`
      return [`${short ? `-${short}, ` : ''}${spelled(name)}`, text]
    }),
  )
}

function topicSections(names: CommandName[]): string[] {
  const lines = columns(names.map((name) => [name, COMMANDS[name].summary]))
  return Object.entries(TOPICS).flatMap(([title, members]) => {
    const own = lines.filter((_, index) => (names[index] as string) in members)
    return own.length > 0 ? [section(title, own)] : []
  })
}

export function overview(group?: string): string {
  const names = COMMAND_NAMES.filter((name) => !group || name.startsWith(`${group} `))
  const examples = (group ? names : (['keygen', 'create', 'get'] as const)).map((name) => COMMANDS[name].examples[0])
  return [
    'eraf keeps a certificate, key, token and password in one small sealed file.',
    section('Usage', ['eraf COMMAND [OPTIONS]']),
    ...topicSections(names),
    section(
      'Examples',
      examples.map((example) => `eraf ${example}`),
    ),
    "Run 'eraf COMMAND --help' for its options. A file of '-' is standard input or output.",
  ].join('\n\n')
}

export function commandHelp(name: CommandName): string {
  const { summary, positionals = [], required = [], options = [], groups = [], details, examples } = COMMANDS[name]
  const shown = new Set<OptionName>()
  const unseen = (names: readonly OptionName[]): OptionName[] =>
    names.filter((one) => !shown.has(one) && shown.add(one))
  const leading = positionals.filter((word) => !word.startsWith('--'))
  const usage = [name, ...leading, ...required.map(spelled), ...groups.map((group) => `[${group}]`), '[OPTIONS]']
  return [
    `eraf ${name}: ${summary}`,
    section('Usage', [['eraf', ...usage, ...positionals.slice(leading.length)].join(' ')]),
    ...(details ? [details] : []),
    section('Options', optionLines(unseen([...required, ...options, 'plugin', 'help']))),
    ...groups.map((group) => section(GROUP_TITLES[group], optionLines(unseen(GROUPS[group])))),
    section(
      examples.length > 1 ? 'Examples' : 'Example',
      examples.map((example) => `eraf ${example}`),
    ),
  ].join('\n\n')
}
