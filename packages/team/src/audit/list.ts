import { dirname } from 'node:path'
import { readOptions } from '@eraf/core/internal'
import type { FilePath } from '@eraf/node-fs'
import { AccessFiles } from '../access/access-files.js'

/** Who is listed for which folders. Each folder has an access file, which also applies below it. Paths are real ones. */
export interface AccessList {
  folders: string[]
  people: { id: string; name: string | undefined; folders: string[] }[]
}

/** The people in the access files that apply to these files and folders, or anywhere below them. */
export async function listAccess(
  paths: Iterable<FilePath>,
  options?: { accessFiles?: AccessFiles },
): Promise<AccessList> {
  const { accessFiles = new AccessFiles() } = readOptions(options, ['accessFiles'])
  const people = new Map<string, AccessList['people'][number]>()
  const folders: string[] = []
  for (const { file, members } of await accessFiles.under(paths)) {
    folders.push(dirname(file))
    for (const { id, name } of members) {
      const known = people.get(id)
      people.set(id, { id, name: known?.name ?? name, folders: [...(known?.folders ?? []), dirname(file)] })
    }
  }
  const byName = [...people.values()].sort((a, b) => (a.name ?? a.id).localeCompare(b.name ?? b.id, 'en'))
  return { folders, people: byName }
}
