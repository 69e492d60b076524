import type { RecordStore } from '@eraf/ca'
import { whenDone } from '../io/ending.js'

export const isDatabase = (record: string): boolean => /^postgres(ql)?:\/\//i.test(record)

/** Connects to the database that a --record names, until the command ends. A folder's path is returned as it is. */
export async function openRecord<Path extends string | undefined>(record: Path): Promise<RecordStore | Path> {
  if (!record || !isDatabase(record)) return record
  const { importOptional } = await import('./load.js')
  const plugin = await importOptional<{ openPostgresRecord(url: string): Promise<RecordStore> }>('@eraf/ca-postgres')
  const store = await plugin.openPostgresRecord(record)
  whenDone(() => store.close())
  return store
}
