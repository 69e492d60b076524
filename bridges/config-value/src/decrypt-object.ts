import { decryptText, onFailureFor, type ReplaceOptions, replaceInText } from './decrypt-text.js'
import { type KeyInput, readDecryptionKey } from './key.js'

/** Where a value is, as a chain that ends at the top. */
type Path = { parent: Path; name: unknown } | undefined

function pathText(path: Path): string {
  let text = ''
  for (let step = path; step; step = step.parent) {
    const name = typeof step.name === 'object' ? '?' : String(step.name)
    if (typeof step.name === 'number') text = `[${name}]${text}`
    else text = (/^[\w$-]+$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`) + text
  }
  return text.replace(/^\./, '')
}

/** An empty one of the same kind, or `undefined` for what cannot be rebuilt from its entries, such as a `Date`. */
function emptyLike(value: unknown): object | undefined {
  if (typeof value !== 'object' || value === null) return undefined
  if (Array.isArray(value)) return new Array(value.length)
  if (value instanceof Map) return new Map()
  const prototype = Object.getPrototypeOf(value)
  // Not compared with `Object.prototype`, which differs between realms.
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Object.create(prototype) : undefined
}

/** A string of the copy, and how to replace it there. */
type Slot = { text: string; path: Path; set(value: unknown): void }

function copyOf(config: unknown): { result: unknown; slots: Slot[] } {
  // Also the queue of work, so that depth needs no stack, and a cycle or a YAML alias is copied once.
  const copies = new Map<object, { copy: object; path: Path }>()
  const convert = (value: unknown, path: Path): unknown => {
    const copy = copies.get(value as object)?.copy ?? emptyLike(value)
    if (copy && !copies.has(value as object)) copies.set(value as object, { copy, path })
    return copy ?? value
  }
  const result = convert(config, undefined)
  const slots: Slot[] = []
  for (const [source, { copy, path: parent }] of copies) {
    for (const [name, item] of source instanceof Map ? source : Object.entries(source)) {
      const path = { parent, name: Array.isArray(source) && /^\d+$/.test(name) ? Number(name) : name }
      const set = (value: unknown): void => {
        if (copy instanceof Map) copy.set(name, value)
        // Assigning to `__proto__` would set the prototype.
        else Object.defineProperty(copy, name, { value, enumerable: true, writable: true, configurable: true })
      }
      set(convert(item, path))
      if (typeof item === 'string') slots.push({ text: item, path, set })
    }
  }
  return { result, slots }
}

/**
 * A copy of parsed config with each `${enc:...}` replaced, in every string value of its plain objects, arrays and
 * maps. Keys and other objects stay as they are. An error gives the path.
 */
export async function decryptObject<T>(config: T, key: KeyInput, options?: ReplaceOptions): Promise<T> {
  if (typeof config === 'string') return (await decryptText(config, key, options)) as T
  const { result, slots } = copyOf(config)
  const onFailure = onFailureFor(options)
  const material = await readDecryptionKey(key)
  for (const { text, path, set } of slots) set(await replaceInText(text, material, () => pathText(path), onFailure))
  return result as T
}
