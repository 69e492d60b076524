// The days on which something was signed. With a clock that is behind them, current things would be replaced by expired ones.
import { ErafError } from '@eraf/core'
import { formatTime } from '../days.js'
import { marker } from './facts.js'
import type { Fact, Facts } from './store.js'

const KEY = '000'
const TOLERANCE_MS = 60 * 60_000

const today = (): string => formatTime(Date.now()).slice(0, 10)

export const isAhead = (time: Date | number): boolean => +time > Date.now() + TOLERANCE_MS

export const daysSeen = (facts: Facts): Promise<Fact[]> => facts.find('days', [KEY])

/** Touches the record once a day. */
export class Clock {
  readonly #isRight: boolean
  #checked: string | undefined
  #noted: string | undefined

  /** With `isRight`, later days are taken for the work of a clock that ran ahead, and are forgotten. */
  constructor(isRight = false) {
    this.#isRight = isRight
  }

  async check(facts: Facts): Promise<void> {
    const day = today()
    if (this.#checked === day) return
    const ahead = (await daysSeen(facts)).filter(({ id }) => isAhead(Date.parse(id)))
    const latest = ahead
      .map(({ id }) => id)
      .sort()
      .at(-1)
    if (latest) this.checkSeen(Date.parse(latest), 'the record has an entry')
    if (latest) await facts.remove(ahead)
    this.#checked = day
  }

  /** `what` is as in "the list is". */
  checkSeen(time: Date | number, what: string): void {
    if (this.#isRight || !isAhead(time)) return
    throw new ErafError(
      'clock_behind',
      `This machine's clock says ${formatTime(Date.now())}, but ${what} from ${formatTime(time).slice(0, 10)}.`,
      'Set the clock. If it is right, and an earlier one ran ahead, run the command once with --clock-is-right.',
    )
  }

  async note(facts: Facts): Promise<void> {
    const day = today()
    if (this.#noted === day) return
    await facts.add([marker('days', KEY, day)])
    this.#noted = day
  }
}
