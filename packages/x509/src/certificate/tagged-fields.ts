import { contextTag, type Der, ensure } from '@eraf/keys/internal/der'

/** Optional fields `[0]` to `[last]`, each at the index of its number. They must come in order, and at most once. */
export function taggedFields(fields: readonly Der[], last: number): (Der | undefined)[] {
  const found: (Der | undefined)[] = []
  for (const field of fields) {
    const number = contextTag(field)
    ensure(number !== undefined && number >= found.length && number <= last)
    found[number] = field
  }
  return found
}
