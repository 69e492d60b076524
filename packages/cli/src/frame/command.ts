// How a command declares what it takes. Parsing, help, completions and the types of its values all come from this.

import { reservedName } from '@eraf/core'
import { hyphenated } from '@eraf/core/internal'

/** Checks and converts one value. `subject` names the flag or argument, for a message. */
export type Parser<T = string> = (text: string, subject: string) => T

/** A flag, under its name in camel case: `passphraseFile` is `--passphrase-file`. */
export interface Flag {
  help: string
  /** What the value is called in help. Without it, the flag takes no value and is true or false. */
  value?: string
  short?: string
  /** It may be given several times, and its value is a list. */
  repeats?: true
  required?: true
  choices?: readonly string[]
  /** A flag that names a file needs one from `values.ts`, so that no error quotes a misplaced secret. */
  parse?: Parser<unknown>
  /** The flags that may not go with this one. */
  conflicts?: readonly string[]
  /** This flag would do nothing without one of these. */
  needs?: readonly string[]
  /** Any word passes as its value, a misplaced secret too, so no hint repeats it. */
  mayBeSecret?: true
  /** Words for the shell to offer, where other values are allowed too. */
  offers?: readonly string[]
  /** The heading that it has in help. */
  group?: string
}

/** A word without a flag. Unless it has `choices`, `parse` or `afterDashes`, it is the name of a file. */
export interface Positional extends Pick<Flag, 'repeats' | 'choices' | 'parse' | 'offers' | 'mayBeSecret'> {
  value: string
  optional?: true
  /** It is the list of all words after `--`, such as a command to run. It comes last. */
  afterDashes?: true
}

export const FILE = { file: { value: 'FILE' } } as const
export const FILES = { files: { value: 'FILE', repeats: true } } as const

export type Flags = Record<string, Flag>
type Positionals = Record<string, Positional>

type One<Declared> = Declared extends { parse: Parser<infer Parsed> }
  ? Parsed
  : Declared extends { choices: readonly (infer Choice)[] }
    ? Choice
    : string

type FlagValue<F> = F extends { repeats: true }
  ? One<F>[]
  : F extends { required: true }
    ? One<F>
    : F extends { value: string }
      ? One<F> | undefined
      : boolean

type PositionalValue<P> = P extends { repeats: true } | { afterDashes: true }
  ? One<P>[]
  : P extends { optional: true }
    ? One<P> | undefined
    : One<P>

/** The values of these flags. A flag that was left out is `undefined`, false or an empty list. */
export type Values<F> = { -readonly [Name in keyof F]: FlagValue<F[Name]> }

/** What a command's `run` gets: its positionals and its flags, in one object. */
type Args<P, F> = { -readonly [Name in keyof P]: PositionalValue<P[Name]> } & Values<F>

export interface Command<P extends Positionals = Positionals, F extends Flags = Flags> {
  positionals?: P
  flags?: F
  /** More help, in lines of at most 120 characters. */
  details?: string
  /** Without the leading `eraf`. A test runs them. */
  examples: readonly string[]
  /** Returning false means that a failure was already reported, and makes the exit status 1. */
  run(args: Args<P, F>): Promise<unknown>
}

/** Gives `run` the types that the positionals and flags declare. */
export function defineCommand<
  const P extends Positionals = Record<never, never>,
  const F extends Flags = Record<never, never>,
>(command: Command<P, F>): Command {
  return command as unknown as Command
}

interface TableRow {
  summary: string
  load(): Promise<{ default: Command }>
}

/** Each command under its name of one or two words, below the heading that it has in the overview. */
export type Table = Record<string, Record<string, TableRow>>

export const rowsOf = (table: Table): [name: string, row: TableRow][] => Object.values(table).flatMap(Object.entries)

/** The command whose name the words start with. */
export function findRow(table: Table, words: string[]): [name: string, row: TableRow] | undefined {
  return rowsOf(table).find(([name]) => name.split(' ').every((word, index) => words[index] === word))
}

/** A field as the command line spells it. */
export const fieldLabel = (name: string): string => (reservedName(name) ? hyphenated(name) : name)

/** `passphraseFile` as the user writes it. */
export const flagName = (name: string): string => `--${hyphenated(name)}`

/** The first of these flags that was given. */
export function given<Name extends string>(
  args: { [N in NoInfer<Name>]?: unknown },
  ...names: Name[]
): Name | undefined {
  return names.find((name) => [args[name]].flat().some((value) => value !== undefined && value !== false))
}

/** The values of these flags, for a library whose options have the same names. */
export function pick<A, Name extends keyof A>(args: A, ...names: Name[]): Pick<A, Name> {
  return Object.fromEntries(names.map((name) => [name, args[name]])) as Pick<A, Name>
}

/** The same flags, under a heading in help. */
export function group<const F extends Flags>(heading: string, flags: F): F {
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, { group: heading, ...flag }])) as F
}
