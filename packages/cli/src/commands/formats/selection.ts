// --env and --omit, which exec and export share.
import type { Container } from '@eraf/core'
import type { Flags, Parser, Values } from '../../frame/command.js'
import { warnIfRootLost } from '../../io/containers.js'
import { whenDone } from '../../io/ending.js'
import { UsageError } from '../../io/report.js'
import { Opener, type OpenFlags } from '../shared/open.js'

/** No message repeats the value, which could be the secret itself. */
const renaming: Parser<[name: string, field: string]> = (text) => {
  const [, name, field] = /^(\w[\w.-]*)=(.+)$/s.exec(text) ?? []
  if (name && field) return [name, field]
  throw new UsageError('--env takes NAME=FIELD.', 'For example, --env PGPASSWORD=password.')
}

const names: Parser<string[]> = (list) => list.split(',')

export const SELECTION = {
  env: { value: 'NAME=FIELD', repeats: true, parse: renaming, mayBeSecret: true, help: 'give a field this name' },
  omit: { value: 'FIELD,...', repeats: true, parse: names, mayBeSecret: true, help: 'leave these fields out' },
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

/** Opens the files. With --omit-named, the named fields that --env and --omit do not mention are left out. */
export async function openAll(
  args: OpenFlags & Values<typeof SELECTION> & { omitNamed?: boolean },
  files: Iterable<string>,
): Promise<Map<string, Container>> {
  const opener = new Opener(args)
  const containers = new Map<string, Container>()
  for (const file of new Set(files)) containers.set(file, await opener.openFile(file))
  containers.forEach(warnIfRootLost)
  const mentioned = [...args.env.map(([, field]) => field), ...args.omit.flat()].map((field) => field.split(':').at(-1))
  for (const { named } of args.omitNamed ? containers.values() : []) {
    for (const [name, value] of named) if (!mentioned.includes(name) && named.delete(name)) value.fill(0)
  }
  return containers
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
    const selected = selectFields(container, { rename, omit: omit.filter(applies) })
    whenDone(() => selected.wipe())
    containers.set(file, selected)
  }
}
