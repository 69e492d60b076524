/** A copy of the data in a caller's options, which the caller may reuse as soon as the call has returned its promise. */
export function snapshot<T>(options: T): T {
  if (options instanceof Uint8Array) return new Uint8Array(options) as T
  if (options instanceof Date) return new Date(options) as T
  if (Array.isArray(options)) return options.map(member) as T
  if ((options as object | undefined)?.constructor !== Object) return options
  return Object.fromEntries(Object.entries(options as object).map(([name, value]) => [name, member(value)])) as T
}

/** An object with methods, such as a key or a store, is shared on purpose. */
function member(value: unknown): unknown {
  const hasMethods = value?.constructor === Object && Object.values(value).some((each) => typeof each === 'function')
  return hasMethods ? value : snapshot(value)
}
