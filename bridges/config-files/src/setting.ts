// What every kind of file is read into. Each setting ends in a field, in a refusal, or in the list of what was left out.
import { ErafError, type Field } from '@eraf/core'
import { listSome } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'

export interface Setting {
  /** The full name, as in `DB_PASSWORD`, `db.password` or `line 7`. */
  name: string
  /** The part of the name that says what it is. */
  key: string
  value: string | Uint8Array
  /** Under another member, where a word such as `tag` or `version` means something else. */
  isNested?: boolean
  isListItem?: boolean
  /** In a file that we exported: the field that gets exactly these bytes. */
  verbatim?: Field | undefined
  /** It may hold a file of settings, although its key names a field. */
  mayBeFile?: boolean
  /** Why its value cannot be read. That fails the import, unless `entry` is given. */
  fault?: string
  /** Why it is left out, where no secret is lost by that. */
  ignored?: string
  /** The formats to choose from, if they read its value differently. */
  formats?: string[]
  /** The warning to give if it fills one of the twelve fields. */
  warning?: string
}

/** A file's settings, and a sentence for each thing about the file that no container keeps. */
export interface Reading {
  settings: Setting[]
  notes: string[]
}

export const COMMENTS = 'Comments were not kept.'
export const SET_TWICE = 'It is set twice, and the later value counts.'

export const faulty = (name: string, fault: string): Setting => ({ name, key: '', value: '', fault })
export const ignored = (name: string, reason: string): Setting => ({ name, key: '', value: '', ignored: reason })

/** Marks each setting that a later one of the same name replaces. An exact repeat is dropped. */
export function markReplaced(settings: Setting[]): Setting[] {
  const last = new Map(settings.map((setting) => [setting.name, setting]))
  return settings.flatMap((setting) => {
    const later = last.get(setting.name) as Setting
    if (later === setting) return setting
    return later.value === setting.value ? [] : ignored(setting.name, SET_TWICE)
  })
}

/** A name as a message may show it. */
export const shown = (name: string): string => printable(name.length > 100 ? `${name.slice(0, 100)}...` : name)

export const listOf = (names: string[]): string => listSome(names.map(shown))

/** The index of the one of several `things` that was named, or of the only one. */
export function chooseEntry(things: string, names: string[], wanted: string | undefined): number {
  const found = [...names.keys()].filter((index) => wanted === undefined || names[index] === wanted)
  if (found.length === 1) return found[0] as number
  const hint = names.length > 0 ? `Choose with --entry, from: ${listOf(names)}.` : 'Check that it is the right file.'
  const which = `${things}${wanted === undefined ? '' : ' of that name'}`
  throw found.length === 0
    ? new ErafError('entry_not_found', `The file has no ${which}.`, hint)
    : new ErafError('ambiguous_entry', `The file has ${found.length} ${which}.`, hint)
}
