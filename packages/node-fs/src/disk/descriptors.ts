// Names such as /dev/stdout are used through the descriptor that they stand for. Opening them again fails for a
// socket, which is what a parent process often passes, and would rewind a file that the shell opened for appending.
import { read, write } from 'node:fs'
import { promisify } from 'node:util'
import { ignoring } from '../errors.js'
import { sleep } from './platform.js'

const readAsync = promisify(read)
const writeAsync = promisify(write)

export function descriptorOf(path: string): number | undefined {
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path)
  if (standard >= 0) return standard
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path)?.[1]
  return number === undefined ? undefined : Number(number)
}

/** The content up to its end. Each chunk is a view of one buffer, which the next overwrites. */
export async function* chunksOf(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(8192)
  const step = () => readAsync(descriptor, buffer, 0, buffer.length, null)
  try {
    for (;;) {
      // Windows reports the end of a pipe as an error.
      const length = (await whenReady(step).catch(ignoring('EOF')))?.bytesRead
      if (!length) return
      yield buffer.subarray(0, length)
    }
  } finally {
    buffer.fill(0)
  }
}

export async function writeToDescriptor(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += (await whenReady(() => writeAsync(descriptor, bytes, at, bytes.length - at, null))).bytesWritten
  }
}

/** A parent process may have made the descriptor non-blocking. */
async function whenReady<T extends object>(step: () => Promise<T>): Promise<T> {
  for (;;) {
    const result = await step().catch(ignoring('EAGAIN'))
    if (result) return result
    await sleep(5)
  }
}
