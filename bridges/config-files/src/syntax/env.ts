// .env files. The library says where a value and its comment end. It knows one dialect and stops at the first line
// of another, so it gets one statement at a time.
import { ParsedEnvSpecStaticValue, parseEnvSpecDotEnvFile } from '@env-spec/parser'
import { ErafError, FIELDS } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import { MAX_VALUE_LENGTH, tooLarge } from '../limits.js'
import { leftOut, type Setting, shown } from '../setting.js'
import { variableName } from '../write/variables.js'

type Value = Pick<Setting, 'value' | 'doubt' | 'unusable'>

const HEAD = /^[ \t]*(?:(?:export|set|declare -x)[ \t]+)?([a-z_][\w.-]{0,200})(?:[ \t]*=|:[ \t])[ \t]*/i
/** How a shell, and so `export --format env`, writes a quote inside quotes. */
const SHELL_QUOTE = /'\\''|'"'"'/g
const BEGIN = '-----BEGIN '
const UNREADABLE = 'It is not NAME=VALUE.'

export function readEnv(text: string): Setting[] {
  // Our export keeps a carriage return inside quotes, and its own lines end without one.
  const lines = text.split(/^(?:export )?ERAF_VERSION=['"\d.]+\n/.test(text) ? '\n' : /\r\n?|\n/)
  const settings: Setting[] = []
  let section = ''
  for (let at = 0, end = 0; at < lines.length; at = end + 1) {
    const line = lines[at] as string
    end = at
    if (/^\s*(?:[#;]|$)/.test(line)) continue
    const title = /^\s*\[([\w .-]{1,100})\]\s*$/.exec(line)?.[1]
    if (title) {
      section = `${title}.`
      continue
    }
    const [head = '', key = ''] = HEAD.exec(line) ?? []
    const start = line.slice(head.length)
    end = lastLineOf(start, lines, at, key)
    const written = [start, ...lines.slice(at + 1, end + 1)].join('\n')
    if (startsPem(start, key)) settings.push({ name: key || `line ${at + 1}`, key, value: written })
    // A name before nothing but `=` may be the end of a secret in base64, so it is not shown.
    else if (!key || /^=+\s*$/.test(start)) settings.push(leftOut(`line ${at + 1}`, UNREADABLE))
    else {
      const value = readValue(written)
      // Its closing quote belongs to another line, whose name would go unmentioned.
      if (value.unusable && end > at) throw neverClosed(key, at)
      settings.push({ name: section + key, key, ...value })
    }
  }
  return settings.some(({ name }) => name === 'ERAF_VERSION') ? settings.map(asExported) : settings
}

const startsPem = (start: string, key: string): boolean => (key ? start.startsWith(BEGIN) : start.includes(BEGIN))

/** A value runs on to its closing quote, and PEM without quotes to the end of its last block. */
function lastLineOf(start: string, lines: string[], first: number, key: string): number {
  const quote = key && /^(?:"""$|'''$|["'`])/.exec(start)?.[0]
  if (!quote && !startsPem(start, key)) return first
  for (let at = first; at < lines.length; at++) {
    const line = at === first ? start.slice(quote ? quote.length : 0) : (lines[at] as string)
    const unescaped = quote === '`' ? line : line.replace(quote === '"' ? /\\./g : SHELL_QUOTE, '')
    if (quote ? unescaped.includes(quote) : line.includes('-----END ') && !lines[at + 1]?.startsWith(BEGIN)) return at
  }
  throw neverClosed(key, first)
}

function neverClosed(key: string, index: number): ErafError {
  const reason = `The quote or PEM block that opens ${key ? `${shown(key)} ` : ''}on line ${index + 1} is never closed.`
  return new ErafError('malformed', reason, 'Close it, or copy the file again.')
}

function readValue(written: string): Value {
  const block = /^("""|''')\n(.*)\1$/s.exec(written.trimEnd())?.[2]
  if (block !== undefined) return { value: block }
  const literal = /^'([^']*)'$/.exec(written.trimEnd().replace(SHELL_QUOTE, '\0'))?.[1]
  if (literal !== undefined) return { value: literal.replaceAll('\0', "'") }
  if (written.length > MAX_VALUE_LENGTH) throw tooLarge('a value has over 1 MiB')
  const parsed = parse(written)
  if (!parsed) return { value: '', unusable: 'Its quotes can be read in more than one way.' }
  const { quote, raw, comment } = parsed
  if (quote === "'") return { value: raw.slice(1, -1).replaceAll("\\'", "'"), ...doubtIf(raw.includes("\\'"), ESCAPES) }
  if (quote === '`') return { value: raw.slice(1, -1) }
  if (quote) return readQuoted(raw.slice(quote.length, -quote.length))
  // Cutting a password at its # would lose the rest for good.
  if (comment && /\S$/.test(raw)) {
    const doubt = 'has a # outside quotes. It was kept, as in a shell or Docker; Node takes it to start a comment'
    return { value: written.replace(/[ \t]#.*/, '').trim(), doubt }
  }
  if (comment && raw === '' && !/^#\s/.test(written))
    return { value: '', unusable: 'It starts with # and has no quotes.' }
  return { value: raw.trim(), ...doubtIf(VARIABLE.test(raw), EXPANSION) }
}

const VARIABLE = /(?<!\\)\$[{(a-z_$]/i
const EXPANSION = 'has a $ that some programs replace. It was kept as written'
const ESCAPES = 'has a backslash that programs read differently. It was read as an escape'

const doubtIf = (isDoubtful: boolean, doubt: string): { doubt?: string } => (isDoubtful ? { doubt } : {})

function readQuoted(inner: string): Value {
  const value = inner.replace(/\\([nr"\\$`])/g, (_, mark: string) => ({ n: '\n', r: '\r' })[mark] ?? mark)
  return { value, ...doubtIf(VARIABLE.test(inner), EXPANSION), ...doubtIf(/\\["\\$`]/.test(inner), ESCAPES) }
}

/**
 * The library has expansions, calls and decorators of its own, drops carriage returns, and does not know that two
 * backslashes are one. It gets these as NUL, which text never has, and a digit.
 */
const HIDDEN = ['$', '(', '@', '\r', '\\\\']

function parse(written: string): { quote?: string | undefined; raw: string; comment?: boolean } | undefined {
  const hidden = written.trimEnd().replace(/[$(@\r]|\\\\/g, (found) => `\0${HIDDEN.indexOf(found)}`)
  try {
    const { value, postComment } = parseEnvSpecDotEnvFile(`A=${hidden}`).configItems[0]?.data ?? {}
    const { quote, rawValue = '' } = value instanceof ParsedEnvSpecStaticValue ? value.data : {}
    const raw = String(rawValue).replace(/\0(\d)/g, (_, index) => HIDDEN[index] as string)
    return { quote, raw, comment: Boolean(postComment) }
  } catch {
    // Its message quotes the value.
    return undefined
  }
}

function asExported(setting: Setting): Setting {
  const name = setting.name.replace(/_BASE64$/, '')
  const verbatim = FIELDS.find((field) => variableName(field) === name)
  if (!verbatim || setting.unusable) return setting
  const value = name === setting.name ? setting.value : fromBase64(setting.value as string)
  if (value === undefined) throw new ErafError('malformed', `${setting.name} is not base64.`, 'Export it again.')
  return { ...setting, value, verbatim }
}
