import { invalidArgument, readOptions } from '@eraf/core/internal'

/** The most that a database may ask for. */
export interface KdbxLimits {
  /** Bytes of the file, of a key file, of the content once decompressed, and of all its containers together. */
  size: number
  aesRounds: number
  argon2MemoryKiB: number
  /** Argon2's memory in KiB, times its passes. */
  argon2Work: number
}

/** The defaults. The costs are above what KeePassXC picks for its longest decryption time, five seconds. */
export const KDBX_LIMITS: Readonly<KdbxLimits> = /* @__PURE__ */ Object.freeze({
  size: 256 * 2 ** 20,
  aesRounds: 1_000_000_000,
  argon2MemoryKiB: 2 ** 20,
  argon2Work: 2 ** 26,
})

// These bound the memory that the parsed document takes, and cannot be raised.
export const MAX_XML_LENGTH = 64 * 2 ** 20
export const MAX_XML_MARKS = 4_000_000
export const MAX_ENTRIES = 100_000
export const MAX_GROUP_PATH_LENGTH = 1024

export function readLimits(changes: Partial<KdbxLimits> | undefined): KdbxLimits {
  const limits = { ...KDBX_LIMITS }
  for (const [name, value] of Object.entries(readOptions(changes, Object.keys(limits)))) {
    if (value === undefined) continue
    if (typeof value !== 'number' || !(value > 0))
      throw invalidArgument(`${name} is not valid.`, 'Use a number above 0.')
    limits[name as keyof KdbxLimits] = value
  }
  return limits
}
