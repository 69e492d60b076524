// No message here repeats a value: it could be a secret that was typed in the wrong place.
import { FIELDS, type Field } from '@eraf/core'
import { UsageError } from '../io/report.js'
import { COMMAND_NAMES, COMMANDS, type CommandName, optionsOf } from './commands.js'
import { findCommand } from './find-command.js'
import { OPTIONS, type Option, type OptionName } from './options.js'
import { suggest } from './suggest.js'

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

const FIELDS_BY_NAME = new Map<string, Field>()
for (const field of FIELDS) FIELDS_BY_NAME.set(field, field).set(kebab(field), field)

/** A field by its name, as `privateKey` or as `private-key`. */
export const findField = (name: string): Field | undefined => FIELDS_BY_NAME.get(name)

export function fieldNamed(name: string): Field {
  const field = findField(name)
  if (field) return field
  const meant = suggest(name, FIELDS.map(kebab))
  const hint = meant ? `Did you mean '${meant}'?` : `The fields are ${FIELDS.map(kebab).join(', ')}.`
  throw new UsageError(meant ? `Unknown field '${name}'.` : 'Unknown field.', hint)
}

/** One command's checked command line. */
export class Arguments {
  readonly command: CommandName
  readonly positionals: string[]
  readonly #values: Map<OptionName, string[]>

  constructor(command: CommandName, positionals: string[], values: Map<OptionName, string[]>) {
    this.command = command
    this.positionals = positionals
    this.#values = values
  }

  /** An optional file that was left out is standard input. */
  positional(index: number): string {
    return this.positionals[index] ?? '-'
  }

  accepts(name: OptionName): boolean {
    return optionsOf(this.command).includes(name)
  }

  has(name: OptionName): boolean {
    return this.#values.has(name)
  }

  list(name: OptionName): string[] {
    return this.#values.get(name) ?? []
  }

  text(name: OptionName): string | undefined {
    const [value, another] = this.list(name)
    if (another !== undefined) throw new UsageError(`--${name} is given more than once.`)
    return value
  }

  required(name: OptionName): string {
    const value = this.text(name)
    if (value === undefined) throw new UsageError(`--${name} is missing.`)
    return value
  }

  number(name: OptionName): number | undefined {
    const value = this.text(name)
    if (value !== undefined && !/^\d{1,9}$/.test(value)) throw new UsageError(`--${name} takes a whole number.`)
    return value === undefined ? undefined : Number(value)
  }

  /** The value, which the table of options has checked, with the type of its choices. */
  choice<Name extends OptionName>(
    name: Name,
  ): ((typeof OPTIONS)[Name] extends { choices: readonly (infer Choice)[] } ? Choice : never) | undefined {
    return this.text(name) as never
  }
}

export function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return
  const meant = suggest(value, choices)
  throw new UsageError(
    `Unknown ${what}.`,
    `${meant ? `Did you mean '${meant}'? ` : ''}Use one of ${choices.join(', ')}.`,
  )
}

/** The command and the words for it. Without a command, help was asked for: in general, or for a `group` such as cert. */
export function splitCommand(all: string[]): { command?: CommandName; group?: string; rest: string[] } {
  const words = [...all]
  const leading: string[] = []
  while (words[0]?.startsWith('--plugin')) leading.push(...words.splice(0, words[0].includes('=') ? 1 : 2))
  if (words[0] === 'help') leading.push(`--${words.shift()}`)
  if (words[0] === '--version' || words[0] === '-V') words[0] = 'version'

  const command = findCommand(COMMAND_NAMES, words)
  if (command) return { command, rest: [...leading, ...words.slice(command.split(' ').length)] }

  const [first, second] = words
  const members = COMMAND_NAMES.filter((name) => name.startsWith(`${first} `))
  const group = members.length > 0 ? first : undefined
  const word = group ? second : first
  const wantsHelp = word === undefined ? !group || leading.includes('--help') : word === '--help' || word === '-h'
  if (wantsHelp) return { group, rest: [] }

  const names = group ? members : COMMAND_NAMES
  const meant = suggest(word ?? '', [...new Set(names.map((name) => name.split(' ')[group ? 1 : 0] as string))])
  if (meant)
    throw new UsageError(`Unknown command '${word}'.`, `Did you mean 'eraf ${group ? `${group} ` : ''}${meant}'?`)
  if (group) throw new UsageError(`'eraf ${group}' needs a command.`, `Use one of: ${members.join(', ')}.`)
  throw new UsageError('Unknown command.')
}

export function parseArguments(command: CommandName, all: string[]): Arguments {
  const words = [...all]
  const positionals: string[] = []
  const values = new Map<OptionName, string[]>()
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--') positionals.push(...words.splice(0))
    else if (word === '-' || !word.startsWith('-')) positionals.push(word)
    else {
      const [name, value] = readOption(word, words, command)
      values.set(name, [...(values.get(name) ?? []), value])
    }
  }
  const args = new Arguments(command, positionals, values)
  if (!args.has('help')) checkComplete(args)
  return args
}

function readOption(word: string, following: string[], command: CommandName): [OptionName, string] {
  const accepted = optionsOf(command)
  const [, flag = '', attached = ''] = /^(--[^=]*|-.)=?(.*)$/s.exec(word) ?? []
  const name = accepted.find((known) => flag === `--${known}` || flag === `-${(OPTIONS[known] as Option).short}`)
  if (!name) {
    const shown = /^--?[a-z-]{1,30}$/i.test(flag) ? ` ${flag}` : ''
    throw new UsageError(`Unknown option${shown}.`, hintForUnknown(flag, command))
  }
  const option: Option = OPTIONS[name]
  if (!option.value) {
    if (word !== flag) throw new UsageError(`--${name} takes no value.`)
    return [name, '']
  }
  const value = word === flag ? following.shift() : attached
  // `--context --armor` is far more likely a forgotten value than a context of that name.
  if (value === undefined || (word === flag && /^--?[a-z-]+$/.test(value))) {
    throw new UsageError(`--${name} needs a value.`, `Write --${name} ${option.value}, or --${name}=${option.value}.`)
  }
  if (option.choices) checkChoice(name, value, option.choices)
  return [name, value]
}

function hintForUnknown(flag: string, command: CommandName): string | undefined {
  const inPlace = ['set', 'sign', 'rekey', 'cert renew'].includes(command)
  if (inPlace && ['-o', '--output'].includes(flag)) return `'eraf ${command}' works in place. Copy the file first.`
  const meant = suggest(flag.replace(/^-+/, ''), optionsOf(command))
  const guess = meant && `Did you mean --${meant}?`
  return command === 'exec' ? `${guess ? `${guess} ` : ''}Put '--' before the command to run.` : guess
}

function checkComplete(args: Arguments): void {
  const { positionals = [], required = [] } = COMMANDS[args.command]
  const missing = positionals[args.positionals.length]
  if (missing && !missing.startsWith('[')) throw new UsageError(`${missing.replace('...', '')} is missing.`)
  if (args.positionals.length > positionals.length && !positionals.at(-1)?.endsWith('...')) {
    throw new UsageError('There are too many arguments.')
  }
  for (const name of required) args.required(name)
  for (const name of optionsOf(args.command)) if (!(OPTIONS[name] as Option).repeats) args.text(name)
}
