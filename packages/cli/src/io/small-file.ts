import { type BigIntStats, closeSync, constants, openSync, readSync } from 'node:fs'

const MAX_SIZE = 2 ** 20

/**
 * The usual input, read without starting Node's thread pool, which takes longer than opening a container.
 * Anything unusual or wrong gives `undefined`, and is left to `@eraf/node-fs`.
 */
export function readSmallFile(path: string, status: BigIntStats | undefined): Uint8Array | undefined {
  // A name such as /dev/stdin may stand for a file that is partly read.
  if (/^\/(dev|proc)\//.test(path) || !status?.isFile() || status.size > MAX_SIZE) return undefined
  // One byte more shows whether the file has grown.
  const buffer = new Uint8Array(Number(status.size) + 1)
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0))
    if (readSync(descriptor, buffer) === buffer.length - 1) return buffer.subarray(0, -1)
  } catch {
    // The next attempt names the cause.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
  buffer.fill(0)
  return undefined
}
