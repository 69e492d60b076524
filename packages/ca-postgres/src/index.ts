import { createHash } from 'node:crypto'
import type { RecordStore } from '@eraf/ca'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { readAddress } from './address.js'
import { Database } from './database.js'
import { factsIn, kindsIn } from './facts.js'
import { prepareTables } from './tables.js'

/** Options of `openPostgresRecord`. */
export interface PostgresOptions {
  /** For a connection, and for each statement, in milliseconds. The default is `PGCONNECT_TIMEOUT` seconds, or 10. */
  timeout?: number
}

const DEFAULT_SECONDS = 10
/** The longest that a timer can wait. */
const MAX_TIMEOUT = 2 ** 31 - 1

/**
 * The record in the database at `postgres://USER@HOST/DATABASE`, whose tables it makes if they are missing. The URL
 * may hold no password: that comes from `PGPASSWORD` or `~/.pgpass`.
 */
export async function openPostgresRecord(url: string, options?: PostgresOptions): Promise<RecordStore> {
  checkOptions(options, ['timeout'])
  const timeout = options?.timeout ?? 1000 * (Number(process.env.PGCONNECT_TIMEOUT) || DEFAULT_SECONDS)
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) {
    const hint = 'Give PGCONNECT_TIMEOUT a number of seconds, or the option timeout one of milliseconds.'
    throw invalidArgument('The time limit for the database is not valid.', hint)
  }
  const database = new Database(url, readAddress(url), timeout)
  try {
    await prepareTables(database)
  } catch (error) {
    await database.close()
    throw error
  }
  return {
    ...factsIn(database.query),
    location: url,
    kinds: () => kindsIn(database.query),
    exclusive: (name, work) => database.exclusive(lockKey(name), (query) => work(factsIn(query))),
    close: () => database.close(),
  }
}

/** The table's ID separates the records in one database. A collision of two names is harmless, as locks never nest. */
function lockKey(name: string): string {
  const number = createHash('sha256').update(name).digest().readUInt32BE() >>> 1
  return `'eraf_facts'::regclass::oid::integer, ${number}`
}
