// The record notes each day on which something was signed. A clock that is behind those days would replace current
// certificates and lists with expired ones.
import { ErafError } from '@eraf/core'
import { formatDate, formatTime } from '../days.js'
import { marker } from './facts.js'
import type { Fact, Facts } from './store.js'

const KEY = '000'
const TOLERANCE_MS = 60 * 60_000

export const isInFuture = (time: Date | number): boolean => +time > Date.now() + TOLERANCE_MS

/** Latest first. */
export const recordedDays = async (facts: Facts): Promise<Fact[]> =>
  (await facts.find('days', [KEY])).sort((a, b) => (a.id < b.id ? 1 : -1))

/** Reads and writes the record once a day. */
export class Clock {
  readonly #isRight: boolean
  #checkedDay: string | undefined
  #notedDay: string | undefined

  /** With `isRight`, future days came from a clock that ran ahead, and are removed. */
  constructor(isRight = false) {
    this.#isRight = isRight
  }

  async check(facts: Facts): Promise<void> {
    const today = formatDate(Date.now())
    if (this.#checkedDay === today) return
    const future = (await recordedDays(facts)).filter(({ id }) => isInFuture(Date.parse(id)))
    if (future[0]) {
      this.refuseFuture(Date.parse(future[0].id), 'the record has an entry')
      await facts.remove(future)
    }
    this.#checkedDay = today
  }

  /** `what` is for the message, as in "the list is". */
  refuseFuture(time: Date | number, what: string): void {
    if (this.#isRight || !isInFuture(time)) return
    const reason = `This machine's clock says ${formatTime(Date.now())}, but ${what} from ${formatDate(time)}.`
    const hint =
      'Set the clock. If it is right, and an earlier one ran ahead, run the command once with --clock-is-right.'
    throw new ErafError('clock_behind', reason, hint)
  }

  async noteToday(facts: Facts): Promise<void> {
    const today = formatDate(Date.now())
    if (this.#notedDay === today) return
    await facts.add([marker('days', KEY, today)])
    this.#notedDay = today
  }
}
