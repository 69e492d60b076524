// The driver's errors as coded ones, by the SQLSTATE of the PostgreSQL manual's appendix A.
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import pg from 'pg'

/** A lost connection, a deadlock, no resources, a shutdown, an I/O fault, a standby, a session that idled too long. */
const TEMPORARY = /^(08|40|53|57|58|25006|25P03)/
const HINTS: Record<string, string> = {
  '28P01': 'Check the user in the URL, and PGPASSWORD or ~/.pgpass.',
  '28000': "Check the user in the URL, sslmode, and the server's pg_hba.conf.",
  '3D000': 'Check its name in the URL, or make it with `createdb`.',
  '3F000': 'Give the user a schema in which it may create tables.',
  '42501': 'Connect as the owner of the database, or get the right that is missing.',
}

export function unavailable(location: string, fault: string): ErafError {
  const hint = 'Check the URL, and the server with `pg_isready`. Then try again.'
  return new ErafError('record_unavailable', `The database ${location} ${fault}.`, hint)
}

export function failure(location: string, error: unknown): ErafError {
  if (error instanceof ErafError) return error
  if (!(error instanceof pg.DatabaseError)) {
    const { code, message } = error as NodeJS.ErrnoException
    return unavailable(location, `does not answer (${printable(code ?? message)})`)
  }
  const { code = '' } = error
  const detail = `${code}: ${printable(error.message)}`
  if (TEMPORARY.test(code)) return unavailable(location, `is not available (${detail})`)
  const hint = HINTS[code] ?? "See the server's log. If a table was changed by hand, restore it."
  return new ErafError('record_refused', `The database ${location} refused (${detail}).`, hint)
}
