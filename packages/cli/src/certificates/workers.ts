// How many files are in hand at once. More are faster, but they hold more locks, and Ctrl-C waits for them.
import { closeSync, openSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

/** Enough for the disk to flush many files at a time. */
const FEWEST = 16
const MOST = 96
/** Each worker may hold a container's lock and that of its record. */
const MOST_OPEN_FILES = 2 * MOST + 16
const QUICK_MS = 250

interface Work {
  itemCount: number
  mayGrow: boolean
  hasMore(): boolean
  /** Does the next item, and never rejects. False if it was skipped or failed, so that its time says nothing. */
  step(): Promise<boolean>
}

/**
 * With Node's four threads, the files that could start wait behind those that are being flushed. Node reads the
 * variable when it first needs a thread, so call this before any file or key is read.
 */
export function widenThreadPool(): void {
  process.env.UV_THREADPOOL_SIZE ??= String(FEWEST)
}

/** A worker joins after each quick item, and one leaves after each slow one. */
export async function runWorkers({ itemCount, mayGrow, hasMore, step }: Work): Promise<void> {
  const limit = mayGrow && itemCount > FEWEST && canOpenMore(MOST_OPEN_FILES) ? MOST : FEWEST
  const workers: Promise<void>[] = []
  let count = 0

  async function work(): Promise<void> {
    while (hasMore()) {
      const start = Date.now()
      if (!(await step())) continue
      if (Date.now() - start >= QUICK_MS) {
        if (count > FEWEST) break
      } else if (count < limit) addWorker()
    }
    count--
  }

  function addWorker(): void {
    count++
    workers.push(work())
  }

  for (let i = 0; i < FEWEST; i++) addWorker()
  // The list grows meanwhile, and the loop follows it.
  for (const worker of workers) await worker
}

/** Node has no quick way to read the limit on open files. */
function canOpenMore(count: number): boolean {
  const path = fileURLToPath(import.meta.url)
  const opened: number[] = []
  try {
    while (opened.length < count) opened.push(openSync(path, 'r'))
    return true
  } catch {
    return false
  } finally {
    for (const descriptor of opened) closeSync(descriptor)
  }
}
