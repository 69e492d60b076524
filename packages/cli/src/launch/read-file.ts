// `readFileSync` and a joined string would fill fresh memory three times for each file, at every start.
import { closeSync, openSync, readSync } from 'node:fs'

/** Room for any file of the bundle and for its bytecode. The system provides only the pages that are used. */
const shared = Buffer.allocUnsafeSlow(2 ** 21)

/** A file between two ASCII texts. The next call overwrites it. */
export function lendFile(path: string, before = '', after = ''): Buffer {
  const descriptor = openSync(path, 'r')
  try {
    let end = shared.write(before, 'latin1')
    for (let count = 1; count > 0; end += count) count = readSync(descriptor, shared, end, shared.length - end, null)
    if (end + after.length >= shared.length) throw new RangeError(`${path} is larger than any file of the command.`)
    return shared.subarray(0, end + shared.write(after, end, 'latin1'))
  } finally {
    closeSync(descriptor)
  }
}
