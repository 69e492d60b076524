import { createHash } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Wraps a target so that it saves the shortest input for each distinct failure, and the run goes on. */
export function recordFindings(check, folder) {
  const shortest = new Map()
  function record(input, error) {
    const place = /\n\s+at .*/.exec(error?.stack)?.[0]
    const kind = `${String(error).split('\n')[0].slice(0, 40).replace(/\d+/g, '')}${place}`
    if (input.length >= shortest.get(kind)) return
    shortest.set(kind, input.length)
    const path = join(folder, `failure-${createHash('sha256').update(kind).digest('hex').slice(0, 8)}`)
    writeFileSync(path, input)
    writeFileSync(`${path}.txt`, `${error?.stack ?? error}\n`)
  }
  return (input) => {
    try {
      // A copy, because a reader may view or wipe what it is given.
      return check(new Uint8Array(input))?.catch((error) => record(input, error))
    } catch (error) {
      record(input, error)
    }
  }
}
