// What the three `access` commands share.
import { relative } from 'node:path'
import { listSome } from '@eraf/core/internal'
import { warn } from '../../io/terminal.js'

export const PATHS = { paths: { value: 'PATH', repeats: true, optional: true } } as const

export const pathsOf = ({ paths }: { paths: string[] }): string[] => (paths.length > 0 ? paths : ['.'])

/** A real path, or one that starts with `./`, as the user would type it. */
export const shortPath = (path: string): string => relative('.', path) || '.'

export function warnOfUncovered(results: { file: string; status: string }[]): void {
  const files = results.filter(({ status }) => status === 'uncovered').map(({ file }) => shortPath(file))
  if (files.length > 0) warn(`Under no access file: ${listSome(files, 5)}.`)
}
