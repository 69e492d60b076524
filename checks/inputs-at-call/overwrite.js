// What a caller may do to its arguments as soon as a call has returned its promise.
import { Container, encode } from '@eraf/core'

const isPlainObject = (value) => value?.constructor === Object
/** Keys, suites and registries are objects with methods. They are shared on purpose, and are not data. */
const isData = (value) =>
  isPlainObject(value) && !['encapsulate', 'decapsulate', 'encrypt', 'register'].some((name) => value[name]?.call)

/** A copy that shares no data with the value. */
export function copyOf(value) {
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (value instanceof Container) return value.clone()
  if (value instanceof Date || value instanceof URL) return new value.constructor(value)
  if (Array.isArray(value)) return value.map(copyOf)
  if (!isData(value)) return value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copyOf(member)]))
}

/** Destroys all the data in a value: bytes, containers, times, lists and options. */
export function overwrite(value) {
  if (value instanceof Uint8Array) value.fill(0x55)
  else if (value instanceof Container) value.wipe()
  else if (value instanceof Date) value.setTime(0)
  else if (value instanceof URL) value.pathname = '/overwritten'
  else if (Array.isArray(value)) value.splice(0).forEach(overwrite)
  else if (isData(value)) {
    for (const name of Object.keys(value)) {
      overwrite(value[name])
      delete value[name]
    }
  }
}

/** A result in a form that `toEqual` can see into. */
export function comparable(value) {
  if (value instanceof Container) return encode(value)
  if (Array.isArray(value)) return value.map(comparable)
  if (!isPlainObject(value)) return value?.toJSON && !(value instanceof Uint8Array) ? value.toJSON() : value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, comparable(member)]))
}
