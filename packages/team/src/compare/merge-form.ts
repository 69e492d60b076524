// How the merged container is sealed and written: its suite, its clear fields, and the text around its armor.
import { FIELDS, type Field } from '@eraf/core'
import { BARE_FRAME, type Revision } from './revision.js'
import { mapThree, mergeConflict, type Three, winner } from './three-way.js'

export interface Form {
  /** `undefined` for a plain file. */
  suite: number | undefined
  clear: Field[]
  frame: string
  /** What both sides changed. It stays as it is on our side. */
  clashes: string[]
}

export function mergeForm(sides: Three<Revision>): Form {
  const { base, ours, theirs } = mapThree(sides, ({ info }) => info.format)
  // Anyone can write a plain file, so it never replaces a sealed one. If the ancestor was plain, a side has sealed it.
  if (ours !== theirs && base !== 'plain') throw mergeConflict('One side is sealed, and the other is plain.')

  const clashes: string[] = []
  const pick = <T>(what: string, values: Three<T>, isSame?: (a: T, b: T) => boolean): T => {
    const side = winner(values, isSame)
    if (!side) clashes.push(what)
    return values[side ?? 'ours']
  }
  const suite = pick('the suite', sides, (a, b) => a.info.suiteId === b.info.suiteId).info.suiteId
  const frames = mapThree(sides, ({ frame }) => frame)
  const side = winner(frames)
  // If both sides changed the text, the parts before and after the armor merge separately.
  const half = (name: 'before' | 'after'): string => pick(`the text ${name} the armor`, halfOf(frames, name))
  return { suite, clear: mergeClear(sides), frame: side ? frames[side] : half('before') + half('after'), clashes }
}

/** A revision that is binary or missing has no notes, like bare armor. */
function halfOf({ base = '', ours, theirs }: Three<string>, name: string): Three<string> {
  const halves = /^(?<before>.*?)(?<after>-BEGIN ERAF-.*)?$/s
  return mapThree({ base, ours, theirs }, (frame) => halves.exec(frame || BARE_FRAME)?.groups?.[name] ?? '')
}

/** A field is clear if a side made it so, or if no side that has it hides it. */
function mergeClear({ base, ours, theirs }: Three<Revision>): Field[] {
  return FIELDS.filter((field) => {
    const holds = (one: Revision): boolean => one.info.format === 'sealed' && one.container.has(field)
    const shows = (one: Revision): boolean => field in one.info.fields
    const holders = [ours, theirs].filter(holds)
    const wasHidden = base && holds(base) && !shows(base)
    return holders.some(shows) && (wasHidden || holders.every(shows))
  })
}
