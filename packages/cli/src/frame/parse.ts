// One command's words, checked and converted by commander.
import { CommanderError, Option, Command as Program } from 'commander'
import { sameCommandWith, setTypedWords, UsageError } from '../io/report.js'
import { write } from '../io/terminal.js'
import { type Command, type Flag, type Flags, flagName, given, kebab, type Positional } from './command.js'
import { forShell, mayRepeat } from './typed-words.js'
import { usageError } from './usage-errors.js'
import { anyText, fileName, oneOf } from './values.js'

const COMMON: Flags = {
  plugin: { value: 'MODULE', repeats: true, parse: fileName, help: 'load your own suites, key types and key sources' },
}

export const flagsOf = (command: Command): [name: string, flag: Flag][] =>
  Object.entries({ ...command.flags, ...COMMON })

/** A commander program that throws in place of exiting, and prints nothing but help. */
export class QuietProgram extends Program {
  #unknown: string | undefined

  constructor(name?: string) {
    super(name)
    this.exitOverride().helpOption('-h, --help', 'show this help')
    this.configureOutput({
      writeOut: (text) => write(1, text),
      writeErr: () => {},
      getOutHelpWidth: () => Math.min(process.stdout.columns || 120, 120),
    })
  }

  override createCommand(name?: string): Program {
    return new QuietProgram(name)
  }

  override parseOptions(words: string[]): ReturnType<Program['parseOptions']> {
    const parsed = super.parseOptions(words)
    this.#unknown = parsed.unknown[0]
    return parsed
  }

  /** Returns false if it printed help. */
  read(words: string[]): boolean {
    try {
      this.parse(words, { from: 'user' })
      return true
    } catch (error) {
      if (!(error instanceof CommanderError)) throw error
      if (error.exitCode === 0) return false
      throw usageError(
        error,
        this.#unknown,
        this.options.flatMap(({ long }) => long ?? []),
      )
    }
  }
}

/** The values for the command's `run`, or `undefined` if help was asked for and printed. */
export async function parseCommand(
  name: string,
  summary: string,
  command: Command,
  words: string[],
): Promise<Record<string, unknown> | undefined> {
  const positionals = Object.entries(command.positionals ?? {})
  const trailing = positionals.find(([, { afterDashes }]) => afterDashes)
  const leading = positionals.filter((entry) => entry !== trailing)
  const dashes = trailing && words.includes('--') ? words.indexOf('--') : words.length

  const program = new QuietProgram(`eraf ${name}`).description(`${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`)
  for (const [, positional] of leading) program.argument(spelled(positional))
  const values: [text: string, of: Flag | Positional][] = []
  for (const [key, flag] of flagsOf(command)) {
    program.addOption(optionOf(key, flag, words))
    if (flag.value) program.on(`option:${kebab(key)}`, (text: string) => values.push([text, flag]))
  }
  program.usage(usageOf(command))
  const examples = ['Examples:', ...command.examples.map((example) => `  eraf ${example}`)].join('\n')
  program.addHelpText('after', `\n${command.details ? `${command.details}\n\n` : ''}${examples}`)

  const lacksDashes = trailing && dashes === words.length
  if (lacksDashes && !trailing[1].optional && !words.some((word) => word === '--help' || word === '-h')) {
    throw new UsageError(`${trailing[1].value} is missing.`, `Put '--' before it: 'eraf ${name} ${usageOf(command)}'.`)
  }
  if (!program.read(words.slice(0, dashes))) return undefined

  const args: Record<string, unknown> = {}
  for (const [key, { value, repeats }] of flagsOf(command)) {
    args[key] = program.getOptionValue(key) ?? (repeats ? [] : value ? undefined : false)
  }
  for (const [index, [key, positional]] of leading.entries()) {
    const texts: string[] = [program.processedArgs[index] ?? []].flat()
    args[key] = await positionalValue(positional, texts)
    for (const text of texts) values.push([text, positional])
  }
  if (trailing) args[trailing[0]] = words.slice(dashes + 1)

  // A flag that a hint adds must come before any `--`, and another program's arguments may be anything.
  const own = words.slice(0, dashes)
  const line = own.includes('--') ? undefined : forShell(own)
  const isHarmless = line !== undefined && values.every(([text, of]) => mayRepeat(text, of))
  setTypedWords(isHarmless ? line : '...', dashes < words.length ? '-- COMMAND' : '')
  refuseIdleFlags(command, args)
  return args
}

function refuseIdleFlags(command: Command, args: Record<string, unknown>): void {
  const flags = Object.fromEntries(flagsOf(command))
  for (const key of given(args, ...Object.keys(flags))) {
    const needs = flags[key]?.needs
    if (needs === undefined || given(args, needs).length > 0) continue
    const hint = `Leave it out, or run ${sameCommandWith(`${flagName(needs)} ${flags[needs]?.value}`)}.`
    throw new UsageError(`${flagName(key)} does nothing without ${flagName(needs)}.`, hint)
  }
}

export function spelled({ value, repeats, optional, afterDashes }: Positional): string {
  const word = `${afterDashes ? '-- ' : ''}${value}${repeats || afterDashes ? '...' : ''}`
  return optional ? `[${word}]` : word
}

function usageOf(command: Command): string {
  const words = Object.values(command.positionals ?? {}).map(spelled)
  const required = flagsOf(command).flatMap(([key, { required, value }]) =>
    required ? `${flagName(key)} ${value}` : [],
  )
  const isTrailing = (word: string): boolean => word.includes('-- ')
  return [...words.filter((word) => !isTrailing(word)), ...required, '[OPTIONS]', ...words.filter(isTrailing)].join(' ')
}

function optionOf(key: string, flag: Flag, words: string[]): Option {
  const { help, value, short, repeats, required, choices, conflicts = [], group } = flag
  const name = flagName(key)
  const option = new Option(
    `${short ? `-${short}, ` : ''}${name}${value ? ` <${value}>` : ''}`,
    `${help}${choices ? `: ${choices.join(', ')}` : ''}${repeats ? ' (repeatable)' : ''}`,
  )
  option.makeOptionMandatory(required === true).conflicts([...conflicts])
  if (group) option.helpGroup(`${group}:`)
  if (!value) return option

  const parse = flag.parse ?? (choices ? oneOf(choices) : anyText)
  return option.argParser((text, previous: unknown) => {
    // `--context --armor` is far more likely a forgotten value than a context of that name.
    if (/^--?[a-z-]+$/.test(text) && !words.includes(`${name}=${text}`)) {
      throw new UsageError(`${name} needs a value.`, `Write ${name} ${value}, or ${name}=${value}.`)
    }
    if (repeats) return [...((previous as unknown[]) ?? []), parse(text, name)]
    if (previous !== undefined) throw new UsageError(`${name} is given more than once.`)
    return parse(text, name)
  })
}

async function positionalValue({ value, repeats, choices, parse }: Positional, words: string[]): Promise<unknown> {
  const convert = parse ?? (choices ? oneOf(choices) : fileName)
  let values = words.map((word) => convert(word, value))
  if (convert === fileName && process.platform === 'win32') {
    values = words.flatMap((await import('./wildcards.js')).expandWildcards)
  }
  if (repeats) return values
  if (values.length > 1) throw new UsageError(`${values.length} files match ${value}.`, 'Name the one that you mean.')
  return values[0]
}
