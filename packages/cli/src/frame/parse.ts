// One command's words, checked and converted by commander.
import { hyphenated } from '@eraf/core/internal'
import { Option } from 'commander'
import { running, sameCommandWith, UsageError } from '../io/report.js'
import { type Command, type Flag, flagName, given, type Positional } from './command.js'
import { QuietProgram, sentence } from './quiet-program.js'
import { forShell, isSafeToEcho } from './typed-words.js'
import { fileName, oneOf } from './values.js'

const PLUGIN: Flag = {
  value: 'MODULE',
  repeats: true,
  parse: fileName,
  help: 'load your own suites, key types and key sources',
}

export const flagsOf = ({ flags }: Command): [name: string, flag: Flag][] =>
  Object.entries({ ...flags, plugin: PLUGIN })

/** The values for the command's `run`, or `undefined` if help was asked for and printed. */
export async function parseCommand(
  name: string,
  summary: string,
  command: Command,
  words: string[],
): Promise<Record<string, unknown> | undefined> {
  const flags = flagsOf(command)
  const positionals = Object.entries(command.positionals ?? {})
  const trailing = positionals.find(([, { afterDashes }]) => afterDashes)?.[1]
  const dashes = trailing ? words.indexOf('--') : -1
  if (trailing && !trailing.optional && dashes < 0 && !words.some((word) => word === '--help' || word === '-h')) {
    throw new UsageError(`${trailing.value} is missing.`, `Put '--' before it: 'eraf ${name} ${usageOf(command)}'.`)
  }
  const [own, afterDashes] = dashes < 0 ? [words, []] : [words.slice(0, dashes), words.slice(dashes + 1)]

  const examples = ['Examples:', ...command.examples.map((example) => `  eraf ${example}`)].join('\n')
  const program = new QuietProgram(`eraf ${name}`).description(sentence(summary)).usage(usageOf(command))
  program.addHelpText('after', `\n${command.details ? `${command.details}\n\n` : ''}${examples}`)
  for (const [, positional] of positionals) if (positional !== trailing) program.argument(spelled(positional))
  let isSafeLine = true
  for (const [key, flag] of flags) {
    program.addOption(optionOf(key, flag, own)).on(`option:${hyphenated(key)}`, (text?: string) => {
      isSafeLine &&= text === undefined || isSafeToEcho(text, flag)
    })
  }
  if (!program.read(own)) return undefined

  const args: Record<string, unknown> = {}
  for (const [key, { value, repeats }] of flags) {
    if (repeats) args[key] = program.getOptionValue(key) ?? []
    else args[key] = program.getOptionValue(key) ?? (value ? undefined : false)
  }
  for (const [index, [key, positional]] of positionals.entries()) {
    const texts: string[] = [program.processedArgs[index] ?? []].flat()
    args[key] = positional === trailing ? afterDashes : await positionalValue(positional, texts)
    isSafeLine &&= texts.every((text) => isSafeToEcho(text, positional))
  }
  running.words = isSafeLine ? forShell(own) : '...'
  // Another program's arguments may be anything.
  running.afterFlags = dashes < 0 ? '' : '-- COMMAND'
  refuseUnmetNeeds(flags, args)
  return args
}

function refuseUnmetNeeds(flags: [string, Flag][], args: Record<string, unknown>): void {
  for (const [key, { needs = [] }] of flags) {
    const [first] = needs
    if (!first || !given(args, key) || given(args, ...needs)) continue
    const example = [flagName(first), new Map(flags).get(first)?.value].join(' ').trim()
    const hint = `Leave it out, or run ${sameCommandWith(example)}.`
    throw new UsageError(`${flagName(key)} does nothing without ${flagName(first)}.`, hint)
  }
}

export function spelled({ value, repeats, optional, afterDashes }: Positional): string {
  const word = `${afterDashes ? '-- ' : ''}${value}${repeats || afterDashes ? '...' : ''}`
  return optional ? `[${word}]` : word
}

function usageOf(command: Command): string {
  const positionals = Object.values(command.positionals ?? {})
  return [
    ...positionals.filter(({ afterDashes }) => !afterDashes).map(spelled),
    ...flagsOf(command).flatMap(([key, { required, value }]) => (required ? `${flagName(key)} ${value}` : [])),
    '[OPTIONS]',
    ...positionals.filter(({ afterDashes }) => afterDashes).map(spelled),
  ].join(' ')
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

  // Commander's own check of choices would quote the value.
  const parse = flag.parse ?? (choices ? oneOf(choices) : String)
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
