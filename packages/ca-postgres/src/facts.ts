// Facts as the rows of one table.
import type { Fact, Facts } from '@eraf/ca'
import type { Query } from './database.js'

/** So that no statement comes near the time limit, however much is asked. */
const ROWS_AT_ONCE = 2000

const FIND = 'SELECT kind, key, id, body FROM eraf_facts WHERE kind = $1 AND key = ANY ($2)'
const PAGE = `SELECT kind, key, id, body FROM eraf_facts WHERE kind = $1 AND (key, id) > ($2, $3)
  ORDER BY key, id LIMIT ${ROWS_AT_ONCE}`
// In one order, so that two writers of the same facts do not deadlock.
const ADD = `INSERT INTO eraf_facts (kind, key, id, body)
  SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::text[]) ORDER BY 1, 2, 3 ON CONFLICT DO NOTHING`
const REMOVE = `DELETE FROM eraf_facts
  WHERE (kind, key, id) IN (SELECT * FROM unnest($1::text[], $2::text[], $3::text[]))`

export function factsIn(query: Query): Facts {
  async function write(statement: string, columns: (keyof Fact)[], facts: readonly Fact[]): Promise<void> {
    const values = inBatches(facts).map((batch) => columns.map((name) => batch.map((fact) => fact[name])))
    for (const batch of values) await query(statement, batch)
  }

  return {
    async find(kind, keys) {
      const found: Fact[][] = []
      for (const batch of inBatches([...new Set(keys)])) found.push((await query<Fact>(FIND, [kind, batch])).rows)
      return found.flat()
    },

    async *scan(kind) {
      let last: Pick<Fact, 'key' | 'id'> | undefined = { key: '', id: '' }
      while (last) {
        const rows: Fact[] = (await query<Fact>(PAGE, [kind, last.key, last.id])).rows
        yield* rows
        last = rows[ROWS_AT_ONCE - 1]
      }
    },

    add: (facts) => write(ADD, ['kind', 'key', 'id', 'body'], facts),
    remove: (facts) => write(REMOVE, ['kind', 'key', 'id'], facts),
  }
}

/** One index look-up for each kind, where DISTINCT would read every row. */
export async function kindsIn(query: Query): Promise<string[]> {
  const kinds: string[] = []
  for (;;) {
    const next = 'SELECT kind FROM eraf_facts WHERE kind > $1 ORDER BY kind LIMIT 1'
    const [row] = (await query<{ kind: string }>(next, [kinds.at(-1) ?? ''])).rows
    if (!row) return kinds
    kinds.push(row.kind)
  }
}

function inBatches<T>(items: readonly T[]): T[][] {
  const length = Math.ceil(items.length / ROWS_AT_ONCE)
  return Array.from({ length }, (_, index) => items.slice(index * ROWS_AT_ONCE, (index + 1) * ROWS_AT_ONCE))
}
