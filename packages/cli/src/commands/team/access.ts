// What the three `access` commands share.
import { relative } from 'node:path'
import { AccessFiles } from '@eraf/team'
import { warn } from '../../io/terminal.js'
import { recipientFor } from '../../plugins/key-sources.js'
import { CA } from '../certificates/flags.js'
import { accessFiles } from '../shared/keyring.js'

export const PATHS = { paths: { value: 'PATH', repeats: true, optional: true } } as const

export const RECORD = {
  record: { ...CA.record, help: "the record that knows the devices' own keys; else each 'issued' in the repository" },
} as const

/** Runs `use` with access files that go by --record, if that is given. */
export async function withAccessFiles<T>(
  record: string | undefined,
  use: (files: AccessFiles) => Promise<T>,
): Promise<T> {
  if (record === undefined) return use(accessFiles)
  const { withRecord } = await import('../certificates/authority.js')
  return withRecord(record, (opened = record) => use(new AccessFiles({ recipientFor, records: [opened] })))
}

export const pathsOf = ({ paths }: { paths: string[] }): string[] => (paths.length > 0 ? paths : ['.'])

/** A real path, or one that starts with `./`, as the user would type it. */
export const shortPath = (path: string): string => relative('.', path) || '.'

export function warnOfUncovered(files: string[]): void {
  if (files.length === 0) return
  const more = files.length > 5 ? ` and ${files.length - 5} more` : ''
  warn(`Under no access file: ${files.slice(0, 5).map(shortPath).join(', ')}${more}.`)
}
