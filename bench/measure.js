// Runs contenders in turns, so that whatever else the machine is doing falls on all of them alike.

/** Whether `--quick` was given: run small, only to see that the benchmark works. */
export const QUICK = globalThis.process?.argv.includes('--quick') ?? location.hash === '#quick'

/** @typedef {(count: number) => unknown} Contender Does one operation `count` times. */

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/**
 * Turns one asynchronous operation into a contender.
 * @param {() => unknown} operation
 * @returns {Contender}
 */
export const repeated = (operation) => async (count) => {
  for (let i = 0; i < count; i++) await operation()
}

/** @type {(contender: Contender, count: number) => Promise<number>} */
async function timed(contender, count) {
  const start = performance.now()
  await contender(count)
  return performance.now() - start
}

/**
 * Warms a contender up, and finds how many operations fill a turn.
 * @type {(contender: Contender, turnMs: number) => Promise<number>}
 */
async function calibrate(contender, turnMs) {
  let count = 1
  while ((await timed(contender, count)) < 4 * turnMs) count *= 2
  return Math.ceil((count * turnMs) / (await timed(contender, count)))
}

/**
 * The median microseconds for one operation, by contender. Turns are long enough to include garbage collection.
 * @param {Record<string, Contender>} contenders
 * @returns {Promise<Record<string, number>>}
 */
export async function compare(contenders, { rounds = QUICK ? 3 : 15, turnMs = QUICK ? 5 : 40 } = {}) {
  const entries = []
  for (const [name, contender] of Object.entries(contenders)) {
    entries.push({ name, contender, count: await calibrate(contender, turnMs), times: [] })
  }
  for (let round = 0; round < rounds; round++) {
    for (const { contender, count, times } of round % 2 ? entries.toReversed() : entries) {
      times.push((1000 * (await timed(contender, count))) / count)
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]))
}
