/** A copy with lists and bytes of its own, so that the caller may reuse theirs while we wait for the disk. */
export function copyOptions<Options extends object>(options: Options): Options {
  const copyOf = (value: unknown): unknown =>
    Array.isArray(value) ? [...value] : value instanceof Uint8Array ? new Uint8Array(value) : value
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, copyOf(value)])) as Options
}
