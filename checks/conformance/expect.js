// Assertions and byte helpers that need nothing from the runtime.
import { ErafError, FIELDS } from '@eraf/core'

export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
export const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))

/** Compares plain data; bytes by their content. */
export function expectEqual(actual, expected) {
  const show = (data) => JSON.stringify(data, (_, value) => (value instanceof Uint8Array ? toHex(value) : value))
  if (show(actual) === show(expected)) return
  throw new Error(`Expected ${show(expected)?.slice(0, 200)}, got ${show(actual)?.slice(0, 200)}.`)
}

export async function expectRefusal(code, call) {
  try {
    await call()
  } catch (error) {
    if (error instanceof ErafError && error.code === code) return
    throw error
  }
  throw new Error(`Expected the refusal ${code}, and the call succeeded.`)
}

/** Holds a reader to a vector: its `error`, or its `version`, `fields` and `named` fields. */
export async function expectVector({ error, version, fields, named = {} }, read) {
  if (error) return expectRefusal(error, read)
  const container = await read()
  expectEqual(container.version, version)
  for (const field of FIELDS) expectEqual([field, container.get(field)], [field, fields[field] ?? ''])
  expectEqual(
    [...container.named],
    Object.entries(named).sort(([a], [b]) => (a < b ? -1 : 1)),
  )
}
