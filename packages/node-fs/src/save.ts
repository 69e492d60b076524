import { constants, lstat, open, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { armor, type BytesOrText, Container, encode, type SealOptions, seal } from '@eraf/core'
import { invalidArgument, SEAL_OPTIONS } from '@eraf/core/internal'
import { checkOptions, toBytes, utf8 } from '@eraf/core/utils'
import { create, finish, replace } from './disk/commit.js'
import { writeToDescriptor } from './disk/descriptors.js'
import { type FilePath, followLinks, toPath } from './disk/paths.js'
import { windowsDevice } from './disk/platform.js'
import { syncFolder } from './disk/sync-folder.js'
import { explained, fileError, ignore, ignoring, systemCode } from './errors.js'
import { clearLock } from './lock/abandoned.js'
import { openTemporary } from './lock/claim.js'
import { newClaimName } from './lock/claim-name.js'
import { type LockOptions, withClaim } from './lock/lock.js'
import { lockFolderOf } from './lock/lock-folder.js'
import { checkBooleans, readOptions, refusePlainSecrets, wantsSealing } from './options.js'

/** How to write the file and, with `to`, how to seal a container. */
export interface SaveOptions extends Partial<SealOptions>, LockOptions {
  /** 0o600 unless set, whatever the umask. */
  mode?: number
  /** Pass false to get `file_exists` rather than replace a file. */
  overwrite?: boolean
  /** Write the container as text. */
  armor?: boolean
  /** Allows a container's secrets to be written unsealed. */
  plain?: boolean
}

/**
 * Writes a file whole or not at all. A container with a secret needs `to`, or else `plain`. Bytes and text are written
 * as they are. A symbolic link is followed, and a pipe or device is written to.
 */
export async function save(path: FilePath, content: Container | BytesOrText, options?: SaveOptions): Promise<void> {
  const file = toPath(path)
  const known = [...SEAL_OPTIONS, 'mode', 'overwrite', 'armor', 'plain', 'lockTimeout']
  const { mode = 0o600, overwrite = true, armor: armored, plain, lockTimeout, ...sealing } = readOptions(options, known)
  checkMode(mode)
  checkBooleans({ overwrite, armor: armored, plain })
  const scratch = [await toFileBytes(file, content, sealing, plain)]
  try {
    if (armored) scratch.unshift(utf8(armor(scratch[0] as Uint8Array)))
    await explained('write', file, write(file, scratch[0] as Uint8Array, { lockTimeout, mode, overwrite }))
  } finally {
    for (const bytes of scratch) bytes.fill(0)
  }
}

/**
 * Makes a file that is never changed afterwards, whole or not at all, and needs no lock for that. Returns false if the
 * name is taken. A kill can leave a hidden temporary file beside it, which `clearAbandonedLocks` removes.
 */
export async function saveOnce(path: FilePath, content: BytesOrText, options?: { mode?: number }): Promise<boolean> {
  checkOptions(options, ['mode'])
  const { mode = 0o600 } = options ?? {}
  checkMode(mode)
  const [file, bytes] = [toPath(path), copyBytes(content)]
  return explained('write', file, writeOnce(file, bytes, mode)).finally(() => bytes.fill(0))
}

/** Always a copy, which is ours to zero and which the caller cannot change while the write waits its turn. */
export async function toFileBytes(
  file: string,
  content: Container | BytesOrText,
  sealing: Partial<SealOptions>,
  plain: boolean | undefined,
): Promise<Uint8Array> {
  const isSealed = wantsSealing(sealing)
  if (!(content instanceof Container)) {
    if (isSealed) throw invalidArgument('Only a Container can be sealed.', 'Pass a Container, or leave out `to`.')
    return copyBytes(content)
  }
  if (isSealed) return seal(content, sealing)
  if (!plain) refusePlainSecrets(file, content)
  return encode(content)
}

export function copyBytes(content: BytesOrText): Uint8Array {
  const bytes = toBytes(content, 'The content')
  return typeof content === 'string' ? bytes : new Uint8Array(bytes)
}

function checkMode(mode: number): void {
  if (Number.isInteger(mode) && mode >= 0 && mode <= 0o777) return
  throw invalidArgument('`mode` is not valid.', 'Use an octal number up to 0o777, such as 0o640.')
}

async function write(
  file: string,
  bytes: Uint8Array,
  { mode, overwrite, lockTimeout }: LockOptions & { mode: number; overwrite: boolean },
): Promise<void> {
  const device = windowsDevice(file)
  if (device) return writeThrough(device, bytes)
  const target = await followLinks(file)
  if (typeof target === 'number') return writeToDescriptor(target, bytes)
  // By the given name, so that the system's own rules on which links may be followed apply.
  const existing = await stat(file).catch(ignoring('ENOENT'))
  if (existing?.isDirectory()) throw fileError('write', file, 'EISDIR')
  const isStream = existing && !existing.isFile() && !existing.isBlockDevice()
  if (!overwrite && !isStream && (await lstat(file).catch(ignoring('ENOENT')))) {
    // The run that made the file may have been killed before it removed its temporary link to it.
    await clearLock(lockFolderOf(target)).catch(ignore)
    throw fileError('write', file, 'EEXIST')
  }
  if (existing && !existing.isFile()) return writeThrough(file, bytes)
  await withClaim(file, target, lockTimeout, async (claim) => {
    await claim.handle.writeFile(bytes)
    await finish(claim, mode)
    return overwrite ? replace(claim, target) : create(claim, target)
  })
}

async function writeOnce(file: string, bytes: Uint8Array, mode: number): Promise<boolean> {
  const temporary = await openTemporary(join(dirname(file), `.${await newClaimName(0)}`))
  let isNew = true
  try {
    await temporary.handle.writeFile(bytes)
    await finish(temporary, mode)
    if (!(await create(temporary, file))) throw fileError('write', file, 'ENOENT')
  } catch (error) {
    if (systemCode(error) !== 'EEXIST') throw error
    isNew = false
  } finally {
    await temporary.release()
  }
  // Also if it was there: its writer may not have got as far as this.
  await syncFolder(dirname(file))
  return isNew
}

async function writeThrough(device: string, bytes: Uint8Array): Promise<void> {
  const handle = await open(device, constants.O_WRONLY)
  await handle.writeFile(bytes).finally(() => handle.close())
}
