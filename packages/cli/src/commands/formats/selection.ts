// --env and --omit, which exec and export share.
import type { Container } from '@eraf/core'
import type { Flags, Parser, Values } from '../../frame/command.js'
import { UsageError } from '../../io/report.js'
import { warnIfRootLost } from '../../io/warnings.js'
import type { Opener } from '../shared/open.js'

/** No message repeats the value, which could be the secret itself. */
const renaming: Parser<[name: string, field: string]> = (text) => {
  const [, name, field] = /^(\w[\w.-]*)=(.+)$/s.exec(text) ?? []
  if (name && field) return [name, field]
  throw new UsageError('--env takes NAME=FIELD.', 'For example, --env PGPASSWORD=password.')
}

export const SELECTION = {
  env: { value: 'NAME=FIELD', repeats: true, parse: renaming, mayBeSecret: true, help: 'give a field this name' },
  omit: {
    value: 'FIELD,...',
    repeats: true,
    parse: (list: string) => list.split(','),
    mayBeSecret: true,
    help: 'leave these fields out',
  },
} as const satisfies Flags

export interface Selection {
  env: Record<string, string>
  omit: string[]
}

/** Windows tells no two variables apart by their case. */
export const canonical = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name)

export function selectionOf({ env, omit }: Values<typeof SELECTION>): Selection {
  if (new Set(env.map(([name]) => canonical(name))).size < env.length) {
    throw new UsageError('--env sets one variable twice.', 'Name each variable once.')
  }
  return { env: Object.fromEntries(env), omit: omit.flat() }
}

/** Opens the files, and wipes their containers when `use` is done. */
export async function withContainers<T>(
  opener: Opener,
  files: string[],
  use: (containers: Map<string, Container>) => Promise<T>,
): Promise<T> {
  const containers = new Map<string, Container>()
  try {
    for (const file of new Set(files)) containers.set(file, await opener.openFile(file))
    containers.forEach(warnIfRootLost)
    return await use(containers)
  } finally {
    for (const container of containers.values()) container.wipe()
  }
}

/** Applies --env and --omit to each container, for a format that has no variables. A name must be in one of them. */
export async function applySelection(containers: Map<string, Container>, { env, omit }: Selection): Promise<void> {
  const fields = [...Object.values(env), ...omit]
  if (fields.length === 0) return
  const { selectFields } = await import('@eraf/config-files')
  const missing = fields.filter((field) => ![...containers.values()].some((one) => one.getAny(field)))
  for (const [file, container] of containers) {
    const applies = (field: string): boolean => missing.includes(field) || Boolean(container.getAny(field))
    const rename = Object.fromEntries(Object.entries(env).filter(([, field]) => applies(field)))
    containers.set(file, selectFields(container, { rename, omit: omit.filter(applies) }))
    container.wipe()
  }
}
