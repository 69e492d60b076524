/** Edits from one word to the other, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows: number[][] = []
  const at = (i: number, j: number): number => (i === 0 || j === 0 ? i + j : (rows[i]?.[j] as number))
  for (let i = 1; i <= a.length; i++) {
    const row: number[] = []
    rows[i] = row
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity
      row[j] = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]), swap)
    }
  }
  return at(a.length, b.length)
}

/** The candidate that was most likely meant, if any is close. */
export function suggest(typed: string, candidates: readonly string[]): string | undefined {
  const word = typed.toLowerCase().slice(0, 40)
  const extended = candidates.find((candidate) => word.length > 2 && candidate.startsWith(word))
  const [nearest] = candidates.toSorted((a, b) => distance(word, a) - distance(word, b))
  return extended ?? (nearest && distance(word, nearest) <= (word.length > 4 ? 2 : 1) ? nearest : undefined)
}
