import { type BigIntStats, fstatSync, statSync } from 'node:fs'

/**
 * The status of a path or descriptor, or `undefined` if there is none; whatever uses it next says why.
 * With `bigint`, because Node keeps the last ordinary status in shared state, and if that was of a pipe, its module
 * loader stops following symbolic links and loads packages twice.
 */
export function statusOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number'
      ? fstatSync(file, { bigint: true })
      : statSync(file, { bigint: true, throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() === true

export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout'

/** Whether the path is standard output, a pipe or a device, beside which no other file can be written. */
export const isStream = (path: string): boolean => isStandardOutput(path) || statusOf(path)?.isFile() === false
