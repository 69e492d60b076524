// The tables, and their version.
import { ErafError } from '@eraf/core'
import type { Database, Query } from './database.js'

/** Each takes the tables from the version of its index to the next. None is ever changed once it is released. */
const MIGRATIONS = [
  `CREATE TABLE eraf_version (version integer NOT NULL);
  INSERT INTO eraf_version VALUES (0);
  CREATE TABLE eraf_facts (
    kind text COLLATE "C" NOT NULL,
    key text COLLATE "C" NOT NULL,
    id text COLLATE "C" NOT NULL,
    body text NOT NULL,
    PRIMARY KEY (kind, key, id)
  )`,
]

/** "ERAF" in ASCII. */
const MIGRATION_LOCK = `${0x45524146}, 0`

/** Makes the tables, or brings them up to date. Of several processes that start at once, one does it. */
export async function prepareTables(database: Database): Promise<void> {
  if ((await readVersion(database.query)) === MIGRATIONS.length) return
  await database.exclusive(MIGRATION_LOCK, async (query) => {
    for (const migration of MIGRATIONS.slice(await readVersion(query))) await query(migration)
    await query('UPDATE eraf_version SET version = $1', [MIGRATIONS.length])
  })
}

async function readVersion(query: Query): Promise<number> {
  // Not to_regclass, whose cache may lack a table that was made while this session waited for the lock.
  const { rowCount } = await query(
    `SELECT FROM pg_catalog.pg_tables WHERE tablename = 'eraf_version' AND schemaname = ANY (current_schemas(false))`,
  )
  if (!rowCount) return 0
  const version = (await query<{ version: number }>('SELECT version FROM eraf_version')).rows[0]?.version ?? 0
  if (version <= MIGRATIONS.length) return version
  const reason = `The record's tables have version ${version}, and this release knows only ${MIGRATIONS.length}.`
  throw new ErafError('unsupported', reason, 'Install a newer @eraf/ca-postgres.')
}
