import { constants, open, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { armor, type BytesOrText, Container, ErafError, encode, type SealOptions, seal, secretNames } from '@eraf/core'
import {
  checkTypes,
  copyBytes,
  inRange,
  invalidArgument,
  readOptions,
  SEAL_OPTIONS,
  zeroing,
} from '@eraf/core/internal'
import { printable, utf8 } from '@eraf/core/utils'
import { create, finish, replace } from './disk/commit.js'
import { writeToDescriptor } from './disk/descriptors.js'
import { type FilePath, followLinks, toPath } from './disk/paths.js'
import { windowsDevice } from './disk/platform.js'
import { statusOf } from './disk/read.js'
import { syncFolder } from './disk/sync-folder.js'
import { explained, fileError, ignore, ignoring, succeeds } from './errors.js'
import { clearLock } from './lock/abandoned.js'
import { openTemporary } from './lock/claim.js'
import { newClaimName } from './lock/claim-name.js'
import { type LockOptions, withClaim } from './lock/lock.js'
import { lockFolderOf } from './lock/lock-folder.js'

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
 * Writes a file atomically. A container with a secret needs `to`, or else `plain`. Bytes and text are written
 * as they are. A symbolic link is followed, and a pipe or device is written to.
 */
export async function save(path: FilePath, content: Container | BytesOrText, options?: SaveOptions): Promise<void> {
  const file = toPath(path)
  const known = [...SEAL_OPTIONS, 'mode', 'overwrite', 'armor', 'plain', 'lockTimeout']
  const { mode = 0o600, overwrite = true, armor: armored, plain, lockTimeout, ...sealing } = readOptions(options, known)
  checkMode(mode)
  checkTypes('boolean', { overwrite, armor: armored, plain })
  const writing = (bytes: Uint8Array): Promise<void> =>
    explained('write', file, write(file, bytes, { lockTimeout, mode, overwrite }))
  const binary = await toFileBytes(file, content, sealing, plain)
  await zeroing(binary, () => (armored ? zeroing(utf8(armor(binary)), writing) : writing(binary)))
}

/**
 * Creates a file that is never changed afterwards, atomically and without a lock. Returns false if the
 * name is taken. A kill can leave a hidden temporary file beside it, which `clearAbandonedLocks` removes.
 */
export async function saveOnce(path: FilePath, content: BytesOrText, options?: { mode?: number }): Promise<boolean> {
  const { mode = 0o600 } = readOptions(options, ['mode'])
  checkMode(mode)
  const file = toPath(path)
  return zeroing(copyBytes(content, 'The content'), (bytes) => explained('write', file, writeOnce(file, bytes, mode)))
}

/** The bytes to write, always in new memory. */
export async function toFileBytes(
  file: string,
  content: Container | BytesOrText,
  sealing: Partial<SealOptions>,
  plain: boolean | undefined,
): Promise<Uint8Array> {
  // An incomplete request to seal must never yield a plain file.
  if ('to' in sealing || Object.values(sealing).some((value) => value !== undefined)) {
    if (!(content instanceof Container)) {
      throw invalidArgument('Only a Container can be sealed.', 'Pass a Container, or leave out the sealing options.')
    }
    if (Array.isArray(sealing.to) && sealing.to.length > 0) return seal(content, sealing as SealOptions)
    throw invalidArgument(
      'There are options for sealing, but `to` lists no recipient.',
      'List the recipients, or leave out every sealing option to write a plain file.',
    )
  }
  if (!(content instanceof Container)) return copyBytes(content, 'The content')
  const secrets = plain ? [] : secretNames(content)
  if (secrets.length === 0) return encode(content)
  throw new ErafError(
    'plain_secret',
    `${printable(file)} would hold ${secrets.length > 3 ? `${secrets.length} secrets` : secrets.join(', ')} unsealed.`,
    'Pass { to: [recipient] } to seal it, or { plain: true } if whoever has the file may read it.',
  )
}

function checkMode(mode: number): void {
  if (inRange(mode, 0, 0o777)) return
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
  // By the given name, so that the system's rules on which links may be followed apply.
  const existing = await stat(file).catch(ignoring('ENOENT'))
  if (existing?.isDirectory()) throw fileError('write', file, 'EISDIR')
  const isStream = existing && !existing.isFile() && !existing.isBlockDevice()
  if (!overwrite && !isStream && (await statusOf(file))) {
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
  const temporary = await openTemporary(join(dirname(file), `.${newClaimName(0)}`))
  const place = async (): Promise<void> => {
    await temporary.handle.writeFile(bytes)
    await finish(temporary, mode)
    if (!(await create(temporary, file))) throw fileError('write', file, 'ENOENT')
  }
  const isNew = await succeeds(place(), 'EEXIST').finally(temporary.release)
  // Also if the file existed, since its writer may have been killed before this flush.
  await syncFolder(dirname(file))
  return isNew
}

async function writeThrough(device: string, bytes: Uint8Array): Promise<void> {
  const handle = await open(device, constants.O_WRONLY)
  await handle.writeFile(bytes).finally(() => handle.close())
}
