// How each program reads NAME=VALUE. No package does this for Compose, systemd or Docker, and the dotenv package runs only
// on Node and skips a line that it cannot read. The tests check each dialect against the real program.
import type { EnvFormat } from '../options.js'

export type DialectName = Exclude<EnvFormat, 'properties'>

export interface Dialect {
  /** One assignment to the end of its line, with the groups name, value and comment. */
  statement: RegExp
  /** The characters that start a line of comment. */
  commentMarks: string
  /** `expand` gives a variable's value. Without a name it marks a value that only the program could work out. */
  read(written: string, expand: (name?: string) => string): string
}

const statement = (start: string, value: string, end = ''): RegExp =>
  new RegExp(String.raw`[ \t]*${start}(?<value>${value})${end}\r?(?:\n|$)`, 'y')

const IDENTIFIER = String.raw`(?<name>[A-Za-z_]\w*)`
const LOOSE_START = String.raw`(?:export[ \t]+)?(?<name>[\w.-]+)(?:[ \t]*=|:[ \t])[ \t]*(?![ \t])`
const COMMENT = String.raw`[ \t]*(?<comment>#[^\n]*)?`
const REST_OF_LINE = String.raw`(?:[^\n]*[^\r\n])?`
const LITERAL = "'[^']*'"

/** Any characters but `stops`, which a backslash lets through. */
const escapedUpTo = (stops: string): string => String.raw`[^${stops}\\]*(?:\\[^][^${stops}\\]*)*`
const quoted = (mark: string): string => mark + escapedUpTo(mark) + mark
const inner = (written: string): string => written.slice(1, -1)

const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }
const VARIABLE = String.raw`\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})`

const dotenv: Dialect = {
  statement: statement(
    LOOSE_START,
    // A backslash before the quote keeps the value open, and stays in it.
    [
      ...[...'\'"`'].map((q) => String.raw`${q}[^${q}]*(?:(?<=\\)${q}[^${q}]*)*${q}`),
      '(?![\'"`])[^#\\r\\n]*(?![ \\t])',
    ].join('|'),
    COMMENT,
  ),
  commentMarks: '#',
  read(written) {
    const text = written.replace(/\r\n?/g, '\n')
    if (text.startsWith('"')) return inner(text).replaceAll('\\n', '\n').replaceAll('\\r', '\r')
    return /^['`]/.test(text) ? inner(text) : text.trim()
  },
}

const COMPOSE_VARIABLE = new RegExp(String.raw`\$\$|${VARIABLE}|\$\{`, 'g')

const compose: Dialect = {
  statement: statement(
    LOOSE_START,
    String.raw`${quoted("'")}|${quoted('"')}|(?!['"])(?:#|(?!#))[^#\r\n]*(?:(?<! )#[^#\r\n]*)*(?![ \t])`,
    COMMENT,
  ),
  commentMarks: '#',
  read(written, expand) {
    if (written.startsWith("'")) return inner(written).replace(/\\./gs, (pair) => (pair === "\\'" ? "'" : pair))
    const escapes: Record<string, string> = { ...CONTROLS, $: '$$' }
    const unescaped = (_: string, mark: string): string => (mark === '0' ? expand() : (escapes[mark] ?? mark))
    const template = written.startsWith('"')
      ? inner(written).replace(/\\([abfnrtv$"\\0])/g, unescaped)
      : written.trimEnd()
    return template.replace(COMPOSE_VARIABLE, (found, bare, braced) => (found === '$$' ? '$' : expand(bare ?? braced)))
  },
}

const systemd: Dialect = {
  statement: statement(
    String.raw`${IDENTIFIER}[ \t]*=[ \t]*(?![ \t])`,
    String.raw`${LITERAL}|${quoted('"')}|(?!['"])${escapedUpTo('\\r\\n')}(?![ \t])`,
    '[ \\t]*',
  ),
  commentMarks: '#;',
  read(written) {
    if (written.startsWith("'")) return inner(written)
    if (written.startsWith('"')) return inner(written).replace(/\\(?:\n|(["\\`$]))/g, '$1')
    return written.replace(/\\[\r\n]|\\(.)|([ \t]+)/gs, (found, escaped = '', space, at) =>
      space && at + found.length < written.length ? space : escaped,
    )
  },
}

const SHELL_PLAIN = String.raw`[^ \t\r\n'"\\;&|<>()]*`
const SHELL_SPECIAL = String.raw`${VARIABLE}|\$[\w{([!#?*@$\\-]|\x60`
const SHELL_OUTSIDE = new RegExp(String.raw`${SHELL_SPECIAL}|\$['"]|(?<=^|:)~|\\[^]|${LITERAL}|${quoted('"')}`, 'g')
const SHELL_INSIDE = new RegExp(String.raw`${SHELL_SPECIAL}|\\["\\\x60$\n]`, 'g')

const shell: Dialect = {
  statement: statement(
    String.raw`(?:(?:export|declare -x)[ \t]+)?${IDENTIFIER}=`,
    String.raw`${SHELL_PLAIN}(?:(?:${LITERAL}|${quoted('"')}|\\[^])${SHELL_PLAIN})*`,
    String.raw`(?:[ \t]+(?<comment>#[^\n]*)?)?`,
  ),
  commentMarks: '#',
  read(written, expand) {
    const readPart = (part: string, bare?: string, braced?: string): string => {
      if (part.startsWith("'")) return inner(part)
      if (part.startsWith('"')) return inner(part).replace(SHELL_INSIDE, readPart)
      if (part.startsWith('\\')) return part === '\\\n' ? '' : part.slice(1)
      return expand(bare ?? braced)
    }
    return written.replace(SHELL_OUTSIDE, readPart)
  },
}

const docker: Dialect = {
  statement: statement(String.raw`(?<name>[\w.-]+)=`, REST_OF_LINE),
  commentMarks: '#',
  read: (written) => written,
}

const sops: Dialect = { ...docker, read: (written) => written.replaceAll('\\n', '\n') }

/** As Python and AWS's tools read it: quotes, `#` and `;` are part of the value. */
const ini: Dialect = {
  statement: statement(String.raw`(?<name>[\w.-]+(?: [\w.-]+)*)[ \t]*[=:]`, REST_OF_LINE),
  commentMarks: '#;',
  read: (written) => written.trim(),
}

export const DIALECTS: Record<DialectName, Dialect> = { dotenv, compose, docker, systemd, shell, sops, ini }
