// What the three `access` commands share.
import { relative } from 'node:path'
import { warn } from '../../io/terminal.js'

export const PATHS = { paths: { value: 'PATH', repeats: true, optional: true } } as const

export const pathsOf = ({ paths }: { paths: string[] }): string[] => (paths.length > 0 ? paths : ['.'])

/** A real path, or one that starts with `./`, as the user would type it. */
export const shortPath = (path: string): string => relative('.', path) || '.'

export function warnOfUncovered(files: string[]): void {
  if (files.length === 0) return
  const more = files.length > 5 ? ` and ${files.length - 5} more` : ''
  warn(`Under no access file: ${files.slice(0, 5).map(shortPath).join(', ')}${more}.`)
}
