// Runs contenders in turns, so that whatever else the machine is doing falls on all of them alike.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Turns one asynchronous operation into a contender: a function that does it `count` times. */
export const repeated = (operation) => async (count) => {
  for (let i = 0; i < count; i++) await operation()
}

async function timed(contender, count) {
  const start = performance.now()
  await contender(count)
  return performance.now() - start
}

/** Warms a contender up, and finds how many operations fill a turn. */
async function calibrate(contender, turnMs) {
  let count = 1
  while ((await timed(contender, count)) < 4 * turnMs) count *= 2
  return Math.ceil((count * turnMs) / (await timed(contender, count)))
}

/** The median microseconds for one operation, by contender. Turns are long enough to include garbage collection. */
export async function compare(contenders, { rounds = 15, turnMs = 40 } = {}) {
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
