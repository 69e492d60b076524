// An update makes a new file, which must not be readable by anyone who could not read the old one.
import type { Stats } from 'node:fs'
import { refusal, systemCode } from '../errors.js'
import { aclOf, setAcl } from './acl.js'
import { type OpenFile, setOwner } from './attributes.js'
import { isWindows } from './platform.js'
import { statusOf } from './read.js'

/** The file that is being replaced: its name for errors, its real path, and its status when it was read. */
export interface OldFile {
  name: string
  path: string
  stats: Stats
}

const groupBits = (mode: number): number => (mode >> 3) & 7
const otherBits = (mode: number): number => mode & 7

/** Gives the temporary file the old one's owner, group and ACL. False if either file has gone meanwhile. */
export async function keepAccess(temporary: OpenFile, old: OldFile, ignoreAcl: boolean): Promise<boolean> {
  if (isWindows()) return true
  const { mode } = old.stats
  // Without group bits the system does not consult an ACL.
  if (ignoreAcl || groupBits(mode) === 0) return keepOwner(temporary, old, false)

  // The new file may have inherited entries from its folder that the old one lacks.
  const [acl, inherited] = await Promise.all([aclOf(old.path), aclOf(temporary.path)])
  if (acl && inherited) {
    await keepOwner(temporary, old, acl.extended)
    if (!acl.extended && !inherited.extended) return true
    if (acl.entries && (await setAcl(temporary.handle, acl.entries))) return true
    const hint = "Install setfacl (the package 'acl'), or remove the ACL."
    throw refusal('change', old.name, ['permission_denied', 'it or its folder has an ACL that could not be kept', hint])
  }
  if (!(await statusOf(old.path)) || !(await statusOf(temporary.path))) return false
  // If the group has no more rights than everyone else, it cannot gain any.
  if ((groupBits(mode) & ~otherBits(mode)) === 0) return keepOwner(temporary, old, false)
  throw refusal('change', old.name, [
    'permission_denied',
    "its group's rights may be the mask of an ACL, and getfacl could not be run to tell",
    "Install the package 'acl' and allow child processes, or chmod 600 the file. If it has no ACL, a program can pass `ignoreAcl: true`.",
  ])
}

async function keepOwner(temporary: OpenFile, { name, stats }: OldFile, hasAcl: boolean): Promise<true> {
  const { uid, gid, mode } = stats
  const current = await temporary.handle.stat()
  if (current.uid === uid && current.gid === gid) return true
  try {
    await setOwner(temporary, uid, gid)
  } catch (cause) {
    if (!['EPERM', 'EINVAL'].includes(systemCode(cause))) throw cause
    const groupMatters = hasAcl || groupBits(mode) !== otherBits(mode)
    if (current.uid === uid && !groupMatters) return true
    const hint = 'Run this as its owner, or as root.'
    throw refusal('change', name, ['permission_denied', 'its owner and group could not be kept', hint], { cause })
  }
  return true
}
