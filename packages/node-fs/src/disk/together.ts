/**
 * Makes a function whose calls share runs of `work`, which answers for each item. Calls that come during a run wait,
 * and share the next one. Flushing a folder and starting a program cost as much for many files as for one.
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
