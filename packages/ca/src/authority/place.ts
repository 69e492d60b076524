// Where a CA's record and list are, unless they are named.
import { dirname, join, parse } from 'node:path'
import { invalidArgument } from '../errors.js'
import { isFolderStore, openFolderRecord } from '../record/folder.js'
import type { RecordStore } from '../record/store.js'

/** Give at least one of the two. */
export interface PlaceOptions {
  /** The path of the CA's file. Its record is the folder `issued` beside it, and its list that path with `.crl`. */
  file?: string | undefined
  /** Another folder, or a store such as that of `@eraf/ca-postgres`, which stays yours to close. */
  record?: RecordStore | string | undefined
}

export interface Place {
  store: RecordStore
  file: string | undefined
  /** Where the remembered paths of the list start. */
  folder: string
  listFile: string | undefined
}

export async function placeOf({ file, record }: PlaceOptions): Promise<Place> {
  if (file === undefined && record === undefined) {
    throw invalidArgument('An authority needs a record.', "Pass the path of the CA's file as file, or a record.")
  }
  const { dir, name } = parse(file ?? '')
  const given = record ?? join(dir, 'issued')
  const store = typeof given === 'string' ? await openFolderRecord(given) : given
  const folder = isFolderStore(store) ? dirname(store.location) : dir || '.'
  return { store, file, folder, listFile: file === undefined ? undefined : join(dir, `${name}.crl`) }
}
