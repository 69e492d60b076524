// Names such as /dev/stdout are used through the descriptor that they stand for. Opening them again fails for a
// socket, which is what a parent process often passes, and would rewind a file that the shell opened for appending.
import { read, write } from 'node:fs'
import { promisify } from 'node:util'
import { ignoring } from '../errors.js'
import { sleep } from './platform.js'

export function descriptorOf(path: string): number | undefined {
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path)
  if (standard >= 0) return standard
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path)?.[1]
  return number === undefined ? undefined : Number(number)
}

/** One read into `buffer`, from `offset` on. Returns how many bytes it got. */
export async function readFromDescriptor(descriptor: number, buffer: Uint8Array, offset: number): Promise<number> {
  const step = () => promisify(read)(descriptor, buffer, offset, buffer.length - offset, null)
  // Windows reports the end of a pipe as an error.
  return (await whenReady(step).catch(ignoring('EOF')))?.bytesRead ?? 0
}

export async function writeToDescriptor(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += (await whenReady(() => promisify(write)(descriptor, bytes, at, bytes.length - at, null))).bytesWritten
  }
}

/** A parent may have made the descriptor non-blocking. */
async function whenReady<T extends object>(step: () => Promise<T>): Promise<T> {
  for (;;) {
    const result = await step().catch(ignoring('EAGAIN'))
    if (result) return result
    await sleep(5)
  }
}
