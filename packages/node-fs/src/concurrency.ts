/** Enough for the disk to flush many files at a time. */
const CONCURRENCY = 16

/** Works on 16 files at a time, and yields the results in order. Leaving the loop waits for the work under way. */
export async function* inOrder<T>(
  files: readonly string[],
  work: (file: string) => Promise<T>,
): AsyncGenerator<T, void> {
  const running: Promise<T>[] = []
  try {
    for (const file of files) {
      running.push(work(file))
      if (running.length === CONCURRENCY) yield await (running.shift() as Promise<T>)
    }
    for (const result of running) yield await result
  } finally {
    // A caller who stops early may go on to wipe the keys or to exit.
    await Promise.allSettled(running)
  }
}

/**
 * Batches calls. `work` gives one answer for each item; calls that arrive while it runs wait, and share the next run.
 * It is for steps that cost as much for many items as for one, such as flushing a folder or starting a program.
 */
export function together<Item, Answer>(work: (items: Item[]) => Promise<Answer[]>): (item: Item) => Promise<Answer> {
  let last: Promise<unknown> = Promise.resolve()
  let next: { items: Item[]; answers: Promise<Answer[]> } | undefined
  return async (item) => {
    if (!next) {
      const items: Item[] = []
      const answers = last.then(() => {
        next = undefined
        return work(items)
      })
      last = Promise.allSettled([answers])
      next = { items, answers }
    }
    const index = next.items.push(item) - 1
    return (await next.answers)[index] as Answer
  }
}
