/** The options as they are now. Lists, bytes and limits are copied; keys and registries are shared on purpose. */
export function snapshot<Options>(options: Options): Options {
  // What is no object of options stays as it is, for the check that refuses it.
  if (typeof options !== 'object' || options === null || Array.isArray(options) || 'encapsulate' in options) {
    return options
  }
  const copy: Record<string, unknown> = Object.create(Object.getPrototypeOf(options))
  for (const [name, value] of Object.entries(options)) {
    copy[name] = name === 'passphraseLimit' ? snapshot(value) : copyOf(value)
  }
  return copy as Options
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return [...value]
  if (value instanceof Uint8Array) return new Uint8Array(value)
  return value instanceof ArrayBuffer ? value.slice(0) : value
}
