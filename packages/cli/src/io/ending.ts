// How a command ends: what is cleaned up, and what a signal does.
const cleanups: (() => unknown)[] = []

/** Runs `cleanup` when the command has ended, also after an error. The one that was added last runs first. */
export function whenDone(cleanup: () => unknown): void {
  cleanups.push(cleanup)
}

/** Runs every cleanup, also if one of them throws. */
export async function cleanUp(): Promise<void> {
  try {
    await cleanups.pop()?.()
  } finally {
    if (cleanups.length > 0) await cleanUp()
  }
}

/** Aborts at the first of these signals, so that work under way can finish. A second one ends the process. */
export function stopSignal(signals = ['SIGTERM', 'SIGINT']): AbortSignal {
  const stopping = new AbortController()
  const stop = (): void => {
    for (const signal of signals) process.off(signal, stop)
    stopping.abort()
  }
  for (const signal of signals) process.on(signal, stop)
  return stopping.signal
}

/** Ends by the signal itself: after a mere exit status, a shell takes Ctrl-C as handled and its script goes on. */
export function endInterrupted({ wholeGroup = false } = {}): never {
  process.removeAllListeners('SIGINT')
  if (process.platform !== 'win32') process.kill(wholeGroup ? 0 : process.pid, 'SIGINT')
  process.exit(130)
}
