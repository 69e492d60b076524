// What every kind of file is read into. Each setting ends in a field or in the list of what was left out.
import { ErafError, type Field } from '@eraf/core'
import { printable } from '@eraf/core/utils'

export interface Setting {
  /** How the user finds it: `DB_PASSWORD`, `data.tls.crt` or `line 7`. */
  name: string
  /** The part of the name that says what it is. */
  key: string
  value: string | Uint8Array
  /** Under another member, where a word such as `tag` or `version` means something else. */
  isNested?: boolean
  /** In one of our own exports: the field that gets these very bytes. */
  verbatim?: Field | undefined
  /** Even though its key names a field, it may hold a file of settings. */
  mayBeFile?: boolean
  /** Why it can go in no field, whatever its name. */
  unusable?: string
  /** What to warn of if it is taken. */
  doubt?: string
}

export const NO_FIELD = 'A container has no field for it.'

export const leftOut = (name: string, unusable: string = NO_FIELD): Setting => ({ name, key: '', value: '', unusable })

/** A name as a message may show it. */
export const shown = (name: string): string => printable(name.length > 100 ? `${name.slice(0, 100)}...` : name)

export function listOf(names: string[]): string {
  return `${names.slice(0, 10).map(shown).join(', ')}${names.length > 10 ? ` and ${names.length - 10} more` : ''}`
}

/** The one of several `things` that was named, or the only one. */
export function chooseEntry(things: string, names: string[], wanted: string | undefined): number {
  const found = [...names.keys()].filter((index) => wanted === undefined || names[index] === wanted)
  if (found.length === 1) return found[0] as number
  const hint = names.length > 0 ? `Choose with --entry, from: ${listOf(names)}.` : 'Check that it is the right file.'
  const which = `${things}${wanted === undefined ? '' : ' of that name'}`
  throw found.length === 0
    ? new ErafError('entry_not_found', `The file has no ${which}.`, hint)
    : new ErafError('ambiguous_entry', `The file has ${found.length} ${which}.`, hint)
}
