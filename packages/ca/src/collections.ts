/** The items, at most `size` at a time. */
export function* inBatches<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size)
}

/** The items by their keys. Node 20 has no `Map.groupBy`. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** As `Array.filter`, for an asynchronous test. It tests one item at a time. */
export async function filterAsync<T>(items: Iterable<T>, test: (item: T) => Promise<unknown>): Promise<T[]> {
  const passed: T[] = []
  for (const item of items) if (await test(item)) passed.push(item)
  return passed
}

/** As `Array.find`, for an asynchronous test. */
export async function findAsync<T>(items: Iterable<T>, test: (item: T) => Promise<unknown>): Promise<T | undefined> {
  for (const item of items) if (await test(item)) return item
  return undefined
}
