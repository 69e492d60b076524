// Attributes are changed through a handle, so that root cannot be tricked by a link that was put in a file's place.
// Node's permission model forbids that, whatever it has granted, so there the path is used.
import { chmod, type FileHandle, lchown, lutimes } from 'node:fs/promises'
import { ignoring, systemCode } from '../errors.js'

export interface OpenFile {
  path: string
  handle: FileHandle
}

export function setMode({ path, handle }: OpenFile, mode: number): Promise<void> {
  return handle.chmod(mode).catch(byPath(() => chmod(path, mode)))
}

export function setOwner({ path, handle }: OpenFile, uid: number, gid: number): Promise<void> {
  return handle.chown(uid, gid).catch(byPath(() => lchown(path, uid, gid)))
}

export function touch({ path, handle }: OpenFile): Promise<void> {
  const now = new Date()
  return handle.utimes(now, now).catch(byPath(() => lutimes(path, now, now)))
}

function byPath(change: () => Promise<void>): (error: unknown) => Promise<void> {
  return (error) => {
    if (systemCode(error) !== 'ERR_ACCESS_DENIED') throw error
    // A deleted file is no error through a handle either. The next step that needs the name will notice.
    return change().catch(ignoring('ENOENT'))
  }
}
