// From a postgres:// URL to the settings of a connection. No message quotes the URL, since it may hold a password.
import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import type { ClientConfig } from 'pg'
import { parseIntoClientConfig } from 'pg-connection-string'
import pgpass from 'pgpass'

const SCHEME = /^postgres(ql)?:\/\//i
/** Looser than a URL parser, to catch a password with a `/`, `#` or `?` that nobody escaped. */
const PASSWORD = /^[^:]*:\/\/[^/?]*:(?!\d+[/?].*=).*@|[?&](ssl)?password=/is
const TLS_PARAMETERS = ['sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'uselibpqcompat']
const PARAMETERS = ['host', 'port', 'user', 'options', 'application_name', ...TLS_PARAMETERS]
const EXAMPLE = 'Write postgres://USER@HOST:PORT/DATABASE, and ?sslmode=verify-full for TLS.'

/** What the URL leaves out, `pg` takes from PGHOST, PGUSER and the like. */
export function readAddress(url: string): ClientConfig {
  if (typeof url !== 'string' || !SCHEME.test(url)) throw invalidArgument('This is not the URL of a database.', EXAMPLE)
  if (PASSWORD.test(url)) {
    const reason = "The database's URL holds a password, which other users can see in a command line or a log."
    throw invalidArgument(reason, 'Leave it out, and set PGPASSWORD or put it in ~/.pgpass.')
  }
  // `pg` would ignore a mistyped sslmode, and connect without TLS.
  const names = [...new URLSearchParams(/\?(.*)/s.exec(url)?.[1]).keys()]
  if (names.some((name) => !PARAMETERS.includes(name))) {
    throw invalidArgument("The database's URL has an unknown parameter.", `It takes ${PARAMETERS.join(', ')}.`)
  }
  try {
    return { ...parseIntoClientConfig(url), password: findPassword as ClientConfig['password'] }
  } catch (error) {
    const { syscall, path } = error as NodeJS.ErrnoException
    const fault = syscall ? `names the file ${path}, which cannot be read` : 'is not valid'
    throw invalidArgument(`The database's URL ${fault}.`, EXAMPLE)
  }
}

/** `pg` calls it with the connection's settings, and only if the server asks for a password. */
async function findPassword(connection: object): Promise<string> {
  const password = process.env.PGPASSWORD || (await new Promise<string | undefined>((done) => pgpass(connection, done)))
  if (password) return password
  const hint = 'Set PGPASSWORD, or put it in ~/.pgpass and run `chmod 600 ~/.pgpass`.'
  throw new ErafError('record_refused', 'The database asks for a password, and there is none.', hint)
}
