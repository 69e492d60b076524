import type { Stats } from 'node:fs'
import { constants, type FileHandle, open } from 'node:fs/promises'
import type { Bytes } from '@eraf/core'
import { invalidArgument, MAX_INPUT_LENGTH } from '@eraf/core/internal'
import { type Action, notRegular, refusal } from '../errors.js'
import { descriptorOf, readFromDescriptor } from './descriptors.js'
import { windowsDevice } from './platform.js'

type ReadInto = (buffer: Uint8Array, offset: number) => Promise<number>

export function limitOf(maxBytes = MAX_INPUT_LENGTH): number {
  if ((Number.isInteger(maxBytes) && maxBytes >= 0) || maxBytes === Infinity) return maxBytes
  throw invalidArgument('`maxBytes` is not valid.', 'Use a whole number of bytes.')
}

/** Reads a file, pipe or device. */
export async function readAnything(path: string, maxBytes: number): Promise<Bytes> {
  const descriptor = descriptorOf(path)
  if (descriptor !== undefined) {
    return readToEnd(path, (buffer, offset) => readFromDescriptor(descriptor, buffer, offset), maxBytes)
  }
  const handle = await open(windowsDevice(path) ?? path, 'r')
  try {
    return await readToEnd(path, readerOf(handle), maxBytes)
  } finally {
    await handle.close()
  }
}

/** Reads a regular file, and refuses a FIFO without waiting for its writer. `path` is the name for errors. */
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
    return { bytes: await readToEnd(path, readerOf(handle), maxBytes, stats.size), stats }
  } finally {
    await handle.close()
  }
}

/** Differs when the file has been replaced or written to, as far as its timestamps can tell. */
export function versionOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`
}

function readerOf(handle: FileHandle): ReadInto {
  return async (buffer, offset) => (await handle.read(buffer, offset, buffer.length - offset, null)).bytesRead
}

/** The stated size only chooses the first buffer: a device has none, and a file can grow. */
async function readToEnd(path: string, readInto: ReadInto, maxBytes: number, statedSize = 0): Promise<Bytes> {
  let buffer = new Uint8Array(Math.min(statedSize || 8191, maxBytes) + 1)
  let length = 0
  try {
    for (;;) {
      const count = await readInto(buffer, length)
      if (count === 0) return buffer.slice(0, length)
      length += count
      if (length > maxBytes) {
        const cause = `it is too large, over ${maxBytes} bytes`
        throw refusal('read', path, ['too_large', cause, 'Check that it is the right file.'])
      }
      // There was room for one more byte, so a file that has its stated size has ended.
      if (length === statedSize) return buffer.slice(0, length)
      if (length < buffer.length) continue
      const full = buffer
      buffer = new Uint8Array(Math.min(4 * length, maxBytes + 1))
      buffer.set(full)
      full.fill(0)
    }
  } finally {
    buffer.fill(0)
  }
}
