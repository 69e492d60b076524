// How the merged container is sealed and written: its suite, its clear fields, and the text around its armor.
import { FIELDS, type Field } from '@eraf/core'
import { BARE_FRAME, type Revision } from './revision.js'
import { cannotMerge, mapThree, type Three, winner } from './three-way.js'

export interface Form {
  /** `undefined` for a plain file. */
  suite: number | undefined
  clear: Field[]
  frame: string
  /** What both sides changed. It stays as it is on our side. */
  clashes: string[]
}

/** In place of a suite's ID, none of which is negative. */
const PLAIN = -1

export function mergeForm(sides: Three<Revision>): Form {
  const { base, ours, theirs } = mapThree(sides, ({ info }) => info.format)
  // Anyone can write a plain file, so one does not unseal a sealed file. If the ancestor was plain, a side just sealed it.
  if (ours !== theirs && base !== 'plain') throw cannotMerge('One side is sealed, and the other is plain.')
  const clashes: string[] = []
  const pick = <T>(what: string, three: Three<T>): T => {
    const side = winner(three)
    if (!side) clashes.push(what)
    return three[side ?? 'ours']
  }
  const suite = pick(
    'the suite',
    mapThree(sides, ({ info }) => info.suiteId ?? PLAIN),
  )
  return {
    suite: suite === PLAIN ? undefined : suite,
    clear: mergeClear(sides),
    frame: mergeFrame(
      mapThree(sides, ({ frame }) => frame),
      pick,
    ),
    clashes,
  }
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

/** The text before the armor and the text after it merge separately. */
function mergeFrame(frames: Three<string>, pick: (what: string, three: Three<string>) => string): string {
  const whole = winner(frames)
  if (whole) return frames[whole]
  // An ancestor that is binary or missing has no notes, like armor alone.
  const halves = mapThree({ ...frames, base: frames.base || BARE_FRAME }, (frame) =>
    /^(.*?)(-BEGIN ERAF-.*)?$/s.exec(frame || BARE_FRAME),
  )
  const half = (index: number): Three<string> => mapThree(halves, (match) => match?.[index] ?? '')
  return pick('the text before the armor', half(1)) + pick('the text after the armor', half(2))
}
