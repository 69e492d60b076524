import { constants, lstat, open, stat } from 'node:fs/promises'
import { armor, type BytesOrText, Container, encode, type SealOptions, seal } from '@eraf/core'
import { pickOptions, SEAL_OPTIONS, toBytes, utf8 } from '@eraf/core/utils'
import { create, fill, finish, replace } from './disk/commit.js'
import { transfer } from './disk/descriptors.js'
import { type FilePath, followLinks, toPath } from './disk/paths.js'
import { windowsDevice } from './disk/platform.js'
import { explained, fileError, ignoring, invalidArgument } from './errors.js'
import { type LockOptions, withLock } from './lock/lock.js'
import { wantsSealing } from './seal-options.js'

/** How to write the file and, with `to`, how to seal a container. */
export interface SaveOptions extends Partial<SealOptions>, LockOptions {
  /** 0o600 unless set, whatever the umask. */
  mode?: number
  /** Pass false to get `file_exists` rather than replace a file. */
  overwrite?: boolean
  /** Write the container as text. */
  armor?: boolean
}

/**
 * Writes a file whole or not at all. A container is sealed if `to` is given; bytes and text are written as they are.
 * A symbolic link is followed, and a pipe or device is written to.
 */
export async function save(path: FilePath, content: Container | BytesOrText, options?: SaveOptions): Promise<void> {
  const file = toPath(path)
  const { mode = 0o600, overwrite = true, lockTimeout } = options ?? {}
  if (!Number.isInteger(mode) || mode < 0 || mode > 0o777) {
    throw invalidArgument('`mode` is not valid.', 'Use an octal number up to 0o777, such as 0o640.')
  }
  if (typeof overwrite !== 'boolean') throw invalidArgument('`overwrite` is not valid.', 'Use true or false.')
  const bytes = await serialize(content, options)
  try {
    await explained('write', file, write(file, bytes, { lockTimeout, mode, overwrite }))
  } finally {
    bytes.fill(0)
  }
}

/** Always a copy, which is ours to zero and which the caller cannot change while the write waits its turn. */
export async function serialize(content: Container | BytesOrText, options?: SaveOptions): Promise<Uint8Array> {
  const armored = options?.armor
  let bytes: Uint8Array
  if (wantsSealing(options)) {
    if (!(content instanceof Container)) {
      throw invalidArgument('Only a Container can be sealed.', 'Pass a Container, or leave out `to`.')
    }
    bytes = await seal(content, pickOptions(options, SEAL_OPTIONS))
  } else if (content instanceof Container) bytes = encode(content)
  else if (typeof content === 'string') bytes = toBytes(content, 'The content')
  else bytes = new Uint8Array(toBytes(content, 'The content'))
  if (!armored) return bytes
  const text = armor(bytes)
  bytes.fill(0)
  return utf8(text)
}

async function write(
  file: string,
  bytes: Uint8Array,
  options: LockOptions & { mode: number; overwrite: boolean },
): Promise<void> {
  const device = windowsDevice(file)
  if (device) return writeThrough(device, bytes)
  const target = await followLinks(file)
  if (typeof target === 'number') {
    for (let at = 0; at < bytes.length; ) at += await transfer('write', target, bytes, at)
    return
  }
  // By the given name, so that the system's own rules on which links may be followed apply.
  const existing = await stat(file).catch(ignoring('ENOENT'))
  if (existing?.isDirectory()) throw fileError('write', file, 'EISDIR')
  const isStream = existing && !existing.isFile() && !existing.isBlockDevice()
  if (!options.overwrite && !isStream && (await lstat(file).catch(ignoring('ENOENT')))) {
    throw fileError('write', file, 'EEXIST')
  }
  if (existing && !existing.isFile()) return writeThrough(file, bytes)
  await withLock(file, target, options, async (claim) => {
    await fill(claim, bytes)
    await finish(claim, options.mode)
    return options.overwrite ? replace(claim, target) : create(claim, target)
  })
}

async function writeThrough(device: string, bytes: Uint8Array): Promise<void> {
  const handle = await open(device, constants.O_WRONLY)
  await handle.writeFile(bytes).finally(() => handle.close())
}
