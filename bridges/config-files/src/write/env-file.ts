// There is no one syntax for a file of variables, so each reader gets its own.
import { type Container, ErafError } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { toVariables } from './variables.js'

/** A POSIX shell; `node --env-file` and the dotenv package; `docker run --env-file`; systemd's `EnvironmentFile=`. */
export type EnvReader = 'shell' | 'dotenv' | 'docker' | 'systemd'

/** One variable's line, or what in its value the reader cannot take. */
type Writer = (name: string, value: string) => string | { obstacle: string }

/** Docker reads with a buffer of 64 KiB, which must hold the line end too. */
const DOCKER_LINE_LENGTH = 65_535

const WRITERS: Record<EnvReader, Writer> = {
  // Inside single quotes no character has a meaning, but for the quote itself.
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

/** The variables of `toVariables`, written so that this reader gets each exactly. Throws if it could not. */
export function toEnvFile(container: Container, reader: EnvReader): string {
  if (!Object.hasOwn(WRITERS, reader)) {
    throw new ErafError(
      'invalid_argument',
      'The reader is not known.',
      `Use one of ${Object.keys(WRITERS).join(', ')}.`,
    )
  }
  const lines = Object.entries(toVariables(container)).map(([name, value]) => {
    const line = WRITERS[reader](name, value)
    if (typeof line === 'string') return `${line}\n`
    const hint = "Run the program with 'eraf exec', or hand over certificates and keys with --format files."
    throw new ErafError('unsupported', `A ${reader} file cannot hold ${name}: it has ${line.obstacle}.`, hint)
  })
  return lines.join('')
}
