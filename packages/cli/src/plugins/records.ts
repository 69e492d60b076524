import type { RecordStore } from '@eraf/ca'

export const isDatabase = (record: string): boolean => /^postgres(ql)?:\/\//i.test(record)

/** The database that a --record names. A folder stays text. */
export async function openRecord(record: string): Promise<RecordStore | string> {
  if (!isDatabase(record)) return record
  const { importOptional } = await import('./load.js')
  const plugin = await importOptional<{ openPostgresRecord(url: string): Promise<RecordStore> }>('@eraf/ca-postgres')
  return plugin.openPostgresRecord(record)
}
