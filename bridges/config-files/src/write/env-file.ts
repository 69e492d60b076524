// There is no one syntax for a file of variables, so each reader has its own writer.
import { type Container, ErafError, FIELDS, type Field } from '@eraf/core'
import { checkContainer } from '@eraf/core/internal'
import { checkOptions, utf8 } from '@eraf/core/utils'
import { type VariableOptions, toVariables as variablesOf } from '@eraf/core/variables'
import { checkFormat } from '../options.js'

/** A POSIX shell; Node and the dotenv package; Compose; `docker run --env-file`; systemd's `EnvironmentFile=`. */
export type EnvReader = 'shell' | 'dotenv' | 'compose' | 'docker' | 'systemd'

/** One variable's line, or what in its value the reader cannot take. */
type Writer = (name: string, value: string) => string | { obstacle: string }

/** Docker reads with a buffer of 64 KiB, which must hold the line end too. */
const DOCKER_LINE_LENGTH = 65_535

const WRITERS: Record<EnvReader, Writer> = {
  // Inside single quotes no character has a meaning, except the quote itself.
  shell: (name, value) => `export ${name}='${value.replaceAll("'", "'\\''")}'`,

  // Neither reader has an escape for a quote, so the value needs a kind of quote that it lacks.
  dotenv(name, value) {
    if (value.includes('\r')) return { obstacle: 'a carriage return' }
    const quotes = value.includes('\\') ? ["'", '`', '"'] : ["'", '"', '`']
    const quote = quotes.find((mark) => !value.includes(mark))
    // In double quotes \n is a line break, and a last backslash can hide any closing quote.
    if (quote && !value.endsWith('\\') && !(quote === '"' && /\\[nr]/.test(value)))
      return `${name}=${quote}${value}${quote}`
    const needsQuotes = /^["'`\s]|[#\n\u2028\u2029]|\s$/.test(value)
    return needsQuotes ? { obstacle: 'quotes or backslashes that no quoting keeps' } : `${name}=${value}`
  },

  // Only double quotes keep every value. In them a backslash keeps a quote or a backslash, and $$ is a $.
  compose: (name, value) => `${name}="${value.replace(/["\\]/g, '\\$&').replace(/\$/g, '$$$$')}"`,

  // All that follows the = is the value, quotes included.
  docker(name, value) {
    if (/\n|\r$/.test(value)) return { obstacle: 'a line break' }
    const line = `${name}=${value}`
    return utf8(line).length > DOCKER_LINE_LENGTH ? { obstacle: 'too many bytes for one line' } : line
  },

  // systemd.exec(5): in double quotes, a backslash keeps any of these four, and lines may break.
  systemd(name, value) {
    if (/[\ufeff\p{Noncharacter_Code_Point}]/u.test(value)) return { obstacle: 'a byte-order mark or a noncharacter' }
    return `${name}="${value.replace(/["\\`$]/g, '\\$&')}"`
  },
}

/**
 * The variables of one container, or of several by their files' names, written so that this reader gets each exactly.
 * Throws if it could not. `env` and `omit` are as in `toVariables` of `@eraf/core/variables`.
 */
export function toEnvFile(
  from: Container | ReadonlyMap<string, Container>,
  reader: EnvReader,
  options?: Pick<VariableOptions, 'env' | 'omit'>,
): string {
  checkFormat(String(reader), Object.keys(WRITERS))
  checkOptions(options, ['env', 'omit'])
  const lines = Object.entries(variablesOf(from, options)).map(([name, value]) => {
    if (/\W/.test(name) && (reader === 'shell' || reader === 'systemd')) {
      throw new ErafError('invalid_variable', `A ${reader} file cannot set ${name}.`, 'Use letters, digits and _.')
    }
    const line = WRITERS[reader](name, value)
    if (typeof line === 'string') return `${line}\n`
    const hint = "Run the program with 'eraf exec', or hand it over with --format files."
    throw new ErafError('unsupported', `A ${reader} file cannot hold ${name}: it has ${line.obstacle}.`, hint)
  })
  return lines.join('')
}

/** The `env` of a child process: the named fields, and the twelve or those of them in `fields`. */
export function toVariables(container: Container, fields: readonly Field[] = FIELDS): Record<string, string> {
  checkContainer(container)
  return variablesOf(container, { omit: FIELDS.filter((field) => container.has(field) && !fields.includes(field)) })
}
