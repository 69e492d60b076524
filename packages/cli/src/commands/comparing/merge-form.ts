// How the merged container is sealed and written: its suite, its clear fields, and the text around its armor.
import { FIELDS, type Field, type Inspection } from '@eraf/core'
import { BARE_FRAME, type Revision } from './revision.js'
import { conflict, mapThree, type Three, winner } from './three-way.js'

export function mergeSuite(sides: Three<Inspection>): number | undefined {
  const side = winner(sides, (a, b) => a.suiteId === b.suiteId)
  if (!side) throw conflict('Both sides changed how the file is sealed.')
  return sides[side].suiteId
}

/** A field is clear if a side made it so, or if no side that has it hides it. */
export function mergeClear({ base, ours, theirs }: Three<Revision>): Field[] {
  return FIELDS.filter((field) => {
    const holds = (one: Revision): boolean => one.info.format === 'sealed' && one.container.has(field)
    const shows = (one: Revision): boolean => field in one.info.fields
    const holders = [ours, theirs].filter(holds)
    const wasHidden = base && holds(base) && !shows(base)
    return holders.some(shows) && (wasHidden || holders.every(shows))
  })
}

/** The text before the armor and the text after it merge separately. */
export function mergeFrame(frames: Three<string>): string {
  const whole = winner(frames)
  if (whole) return frames[whole]
  // An ancestor that is binary or missing has no notes, like armor alone.
  const halves = mapThree({ ...frames, base: frames.base || BARE_FRAME }, (frame) =>
    (frame || BARE_FRAME).split(/(?=-BEGIN ERAF-)/),
  )
  const [before, after] = [0, 1].map((index) => {
    const parts = mapThree(halves, (half) => half[index] ?? '')
    const side = winner(parts)
    if (!side) throw conflict('Both sides changed the text around the armor.')
    return parts[side]
  })
  return `${before}${after}`
}
