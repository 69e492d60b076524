import type { Stats } from 'node:fs'
import { constants, lstat, open } from 'node:fs/promises'
import { type Bytes, readBytes } from '@eraf/core'
import { invalidArgument, isErafError, MAX_INPUT_LENGTH } from '@eraf/core/internal'
import { type Action, ignoring, notRegular, refusal } from '../errors.js'
import { chunksOf, descriptorOf } from './descriptors.js'
import { windowsDevice } from './platform.js'

export function limitOf(maxBytes = MAX_INPUT_LENGTH): number {
  if ((Number.isInteger(maxBytes) && maxBytes >= 0) || maxBytes === Infinity) return maxBytes
  throw invalidArgument('`maxBytes` is not valid.', 'Use a whole number of bytes.')
}

/** Reads a file, pipe or device. */
export async function readAnything(path: string, maxBytes: number): Promise<Bytes> {
  const descriptor = descriptorOf(path)
  if (descriptor !== undefined) return readToEnd(path, descriptor, maxBytes)
  const handle = await open(windowsDevice(path) ?? path, 'r')
  return readToEnd(path, handle.fd, maxBytes).finally(() => handle.close())
}

/** Reads the regular file `real`, and refuses a FIFO without waiting for its writer. `path` is the name for errors. */
export async function readRegular(
  action: Action,
  path: string,
  real: string,
  maxBytes = MAX_INPUT_LENGTH,
): Promise<{ bytes: Bytes; stats: Stats }> {
  const handle = await open(real, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0))
  try {
    const stats = await handle.stat()
    if (!stats.isFile()) throw notRegular(action, path)
    return { bytes: await readToEnd(path, handle.fd, maxBytes), stats }
  } finally {
    await handle.close()
  }
}

function readToEnd(path: string, descriptor: number, maxBytes: number): Promise<Bytes> {
  return readBytes(chunksOf(descriptor), { maxBytes }).catch((error) => {
    if (!isErafError(error, 'too_large')) throw error
    throw refusal('read', path, ['too_large', `it is too large, over ${maxBytes} bytes`, error.hint])
  })
}

/** The status of a path, without following a link. `undefined` if nothing is there. */
export function statusOf(path: string): Promise<Stats | undefined> {
  return lstat(path).catch(ignoring('ENOENT'))
}

/** Differs when the file has been replaced or written to, as far as its timestamps can tell. */
export function versionOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`
}
