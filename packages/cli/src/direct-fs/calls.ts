// A trip through Node's thread pool costs several times as much as a call that the system answers from memory, and a
// command has no other client that a short wait would hold up. Slow calls still go to the pool, where they overlap.

/** What a trip through the pool costs this thread. A call is made directly while it takes less on average. */
const TRIP_MS = 0.04
const MAX_CREDIT_MS = 10
/** After this many in the pool, a call is tried directly again. */
const POOLED_IN_A_ROW = 200

type Call<Result> = (...inputs: unknown[]) => Promise<Result>
type NodeCall<Result = void> = (...inputs: never[]) => Result

const now = (): number => 1000 * process.uptime()

const answers: (() => void)[] = []

/** Files that go on together pass each step together, while its code is in the processor's cache. */
function withTheOthers(answer: () => void): void {
  if (answers.push(answer) > 1) return
  setImmediate(() => {
    for (const each of answers.splice(0)) each()
  })
}

/** The promise form of one of Node's calls with a callback. */
export function pooled<Result = void>(withCallback: NodeCall): Call<Result> {
  return (...inputs) =>
    new Promise((resolve, reject) => {
      const done = (error: unknown, result: Result): void =>
        withTheOthers(() => (error ? reject(error) : resolve(result)))
      Reflect.apply(withCallback, undefined, [...inputs, done])
    })
}

/** As `pooled`, but through the blocking twin for as long as that is quick, which on a network it is not. */
export function direct<Result>(blocking: NodeCall<Result>, withCallback: NodeCall): Call<Result> {
  const inPool = pooled<Result>(withCallback)
  let credit = MAX_CREDIT_MS
  let pooledLeft = 0
  return async (...inputs) => {
    if (pooledLeft > 0) {
      pooledLeft--
      return inPool(...inputs)
    }
    const start = now()
    try {
      return Reflect.apply(blocking, undefined, inputs)
    } finally {
      credit = Math.min(credit + TRIP_MS - (now() - start), MAX_CREDIT_MS)
      if (credit < 0) [credit, pooledLeft] = [0, POOLED_IN_A_ROW]
    }
  }
}
