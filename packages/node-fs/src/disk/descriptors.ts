// Names such as /dev/stdout are used through the descriptor that they stand for. Opening them again fails for a
// socket, which is what a parent process often passes, and would rewind a file that the shell opened for appending.
import { systemCode } from '../errors.js'
import { sleep } from './platform.js'

export function descriptorOf(path: string): number | undefined {
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path)
  if (standard >= 0) return standard
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path)?.[1]
  return number === undefined ? undefined : Number(number)
}

/** One read or write, from `offset` to at most the end of `bytes`. Returns how many bytes it moved. */
export async function transfer(
  direction: 'read' | 'write',
  descriptor: number,
  bytes: Uint8Array,
  offset: number,
): Promise<number> {
  // Importing node:fs loads Node's streams, which a command that reads one file can do without.
  const fs = await import('node:fs')
  const call: typeof fs.read | typeof fs.write = fs[direction]
  for (;;) {
    try {
      return await new Promise((resolve, reject) => {
        ;(call as typeof fs.read)(descriptor, bytes, offset, bytes.length - offset, null, (error, count) =>
          error ? reject(error) : resolve(count),
        )
      })
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (systemCode(error) === 'EOF' && direction === 'read') return 0
      if (systemCode(error) !== 'EAGAIN') throw error
    }
    await sleep(5)
  }
}
