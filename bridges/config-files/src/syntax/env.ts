// Files of NAME=VALUE. One whose format is not known is read as each program would, and the readings are compared.
import { ErafError, FIELDS, reservedName } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import { fieldVariable } from '@eraf/core/variables'
import { Budget, checkNameLength, tooLarge } from '../limits.js'
import type { EnvFormat } from '../options.js'
import { COMMENTS, faulty, markReplaced, type Reading, type Setting, shown } from '../setting.js'
import { DIALECTS, type DialectName } from './env-dialects.js'
import { readProperties } from './properties.js'

export interface EnvReading extends Reading {
  /** PEM appears between the assignments, so the file is one credential with its login. */
  hasUnnamedPem?: boolean
}

interface Attempt extends EnvReading {
  format: EnvFormat
  unreadLines: number
  /** The first value whose quotes this dialect cannot read. What follows it cannot be trusted either. */
  badQuotes?: string | undefined
}

const SECTION = /^[ \t]*\[([^[\]\n]{1,100})\][ \t]*\r?$/m
const STARTS_QUOTED = /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*['"`]/m
/** PEM on several lines without quotes. No program reads that, but people paste it, and it has one meaning. */
const BARE_PEM =
  /[ \t]*(?:(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*)?((?:[ \t]?-----BEGIN [\w ]+-----\r?\n[^-]*(?:-[^-]+)*-----END [\w ]+-----(?:\r?\n|$))+)/y
/** It looks like an assignment, but its name would show a part of a secret. */
const END_OF_BASE64 = /^(?=.*[a-z])[A-Za-z\d]{2,}==\s*$/
const FROM_ENVIRONMENT = 'Its value depends on a variable that the file does not set above it, or on a command.'

export function readEnv(file: string, format: EnvFormat | undefined, budget = new Budget()): EnvReading {
  budget.spendOnLines(file)
  if (format === 'properties') return readProperties(file)
  // A file with plain line ends keeps a carriage return that is inside quotes.
  const text = /(?<!\r)\n/.test(file) ? file : file.replace(/\r\n?/g, '\n')
  const attempts = (format ? [format] : likelyDialects(text)).map((dialect) => readAs(text, dialect))
  const fewest = Math.min(...attempts.map(({ unreadLines }) => unreadLines))
  const [first, ...others] = attempts.filter(({ unreadLines }) => unreadLines === fewest) as [Attempt, ...Attempt[]]
  if (first.badQuotes) {
    const reason = `The quote that opens ${first.badQuotes} is never closed, or more text follows it.`
    throw new ErafError('malformed', reason, 'Correct it. If quotes are part of the values, add --format docker.')
  }
  if (first.settings.some(({ name }) => name === 'sops_mac')) throw encryptedWithSops()
  if (!format && fewest === 0) others.push(...readAsProperties(text, first))
  const notes = [...first.notes, ...(first.hasUnnamedPem ? [] : first.settings.flatMap(noteIfReserved))]
  const settings = markDifferences(first, others, format ? [] : keepingQuotes(text))
  return { ...first, notes, settings: settings.map(asExported) }
}

/** A service that reads `token` would not find it, since that goes to one of the twelve fields. */
function noteIfReserved({ name, value }: Setting): string[] {
  const field = reservedName(name)
  if (!field || field === 'version' || value.length === 0) return []
  const variable = fieldVariable(field)
  return [`${name} is one of the twelve fields, so its variable is ${variable} unless you add --env ${name}=${name}.`]
}

export function encryptedWithSops(): ErafError {
  const hint = "Decrypt it first: 'sops decrypt FILE | eraf import -'."
  return new ErafError('unsupported', 'The file is encrypted with sops.', hint)
}

/** A file with quoted values was not written for a program that would keep the quotes in the value. */
function likelyDialects(text: string): DialectName[] {
  const hasQuotes = STARTS_QUOTED.test(text)
  const hasSections = SECTION.test(text.replace(/=[ \t]*(?:"[^"]*"|'[^']*')/g, '='))
  if (hasSections) return ['dotenv', hasQuotes ? 'compose' : 'ini']
  const dialects: DialectName[] = ['dotenv', 'compose', 'systemd']
  if (/^[ \t]*(?:export|declare -x)[ \t]/m.test(text) || text.startsWith('#!')) dialects.push('shell')
  return hasQuotes ? dialects : [...dialects, 'docker', 'sops']
}

/** Java reads any text as properties, so its reading counts only if it finds the same names, and one has a dot. */
function readAsProperties(text: string, { settings }: Attempt): Attempt[] {
  if (!settings.some(({ key }) => key.includes('.'))) return []
  const reading = readProperties(text)
  const hasSameNames = reading.settings.map(({ name }) => name).join() === settings.map(({ name }) => name).join()
  return hasSameNames ? [{ ...reading, format: 'properties', unreadLines: 0 }] : []
}

/** The dialects that keep quotes in the value. They are unlikely, but are offered if they can read every line. */
function keepingQuotes(text: string): DialectName[] {
  const mayBeDocker = STARTS_QUOTED.test(text) && !SECTION.test(text) && readAs(text, 'docker').unreadLines === 0
  return mayBeDocker ? ['docker', 'sops'] : []
}

function markDifferences(first: Attempt, others: Attempt[], unlikely: DialectName[]): Setting[] {
  const formats = [...[first, ...others].map(({ format }) => format), ...unlikely]
  const valuesOf = ({ settings }: Attempt) => new Map(settings.map(({ name, value, fault }) => [name, fault ?? value]))
  const [own, theirs] = [valuesOf(first), others.map(valuesOf)]
  return first.settings.map((setting) => {
    const differs = theirs.some((values) => values.get(setting.name) !== own.get(setting.name))
    return differs && !setting.ignored ? { ...setting, formats } : setting
  })
}

function readAs(text: string, format: DialectName): Attempt {
  const { statement, commentMarks, read } = DIALECTS[format]
  const attempt: Attempt = { format, settings: [], notes: [], unreadLines: 0 }
  const values = new Map<string, string | undefined>()
  const budget = new Budget()
  let [at, lineNumber, section] = [0, 1, '']

  function matchHere(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at
    try {
      return pattern.exec(text)
    } catch {
      // Millions of escapes in one value overflow the engine's stack.
      throw tooLarge('a value has over 1 MiB')
    }
  }

  function assign(key: string, written: string): void {
    let isKnown = true
    const value = read(written, (name = '') => {
      const found = values.get(name)
      isKnown &&= found !== undefined
      budget.spend(0, found?.length)
      return found ?? ''
    })
    checkNameLength(section + key)
    values.set(key, isKnown ? value : undefined)
    attempt.settings.push(isKnown ? { name: section + key, key, value } : faulty(section + key, FROM_ENVIRONMENT))
  }

  /** Reads what starts at `at`, and returns the text that it took. */
  function readNext(): string {
    const line = matchHere(/[^\n]*\n?/y)?.[0] as string
    const mark = line.trimStart()[0]
    if (mark === undefined) return line
    if (commentMarks.includes(mark) || (mark === ';' && section)) {
      attempt.notes = [COMMENTS]
      return line
    }
    const title = SECTION.exec(line)?.[1]
    if (title) {
      section = `${title}.`
      return line
    }
    const [pem, key = '', block = ''] = matchHere(BARE_PEM) ?? []
    if (pem) {
      attempt.settings.push({ name: key ? section + key : `line-${lineNumber}`, key, value: block })
      attempt.hasUnnamedPem ||= !key
      return pem
    }
    const found = matchHere(statement)
    const { name, value = '', comment } = found?.groups ?? {}
    if (found && name && !END_OF_BASE64.test(line)) {
      if (comment) attempt.notes = [COMMENTS]
      assign(name, value)
      return found[0]
    }
    const quotedName = STARTS_QUOTED.exec(line)?.[1]
    attempt.badQuotes ??= quotedName && `${shown(quotedName)} on line ${lineNumber}`
    attempt.unreadLines++
    attempt.settings.push(faulty(`line ${lineNumber}`, 'It is not NAME=VALUE.'))
    return line
  }

  while (at < text.length) {
    const taken = readNext()
    at += taken.length
    lineNumber += taken.split('\n').length - 1
  }
  return { ...attempt, settings: markReplaced(attempt.settings) }
}

const EXPORTED = new Map([...FIELDS, 'version' as const].map((field) => [fieldVariable(field), field]))

/** `ERAF_TOKEN` and `ERAF_TOKEN_BASE64`, as we export them, are the token again. */
function asExported(setting: Setting): Setting {
  const variable = setting.name.replace(/_BASE64$/, '')
  const field = EXPORTED.get(variable)
  if (!field || setting.fault || setting.ignored) return setting
  const value = variable === setting.name ? setting.value : fromBase64(setting.value as string)
  if (value === undefined) return faulty(setting.name, 'It is not base64.')
  return { ...setting, name: field, key: field, value, verbatim: field === 'version' ? undefined : field }
}
