// How a command ends: what is cleaned up, and what a signal does.
// A signal that no command asks for keeps its default, so that Ctrl-C works while Node is blocked or busy. No cleanup
// runs then, and none is needed: the system frees memory and sockets, and `PrivateFolder` has a guard process.
const cleanups: (() => unknown)[] = []
let interrupt: AbortSignal | undefined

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

/** For a process that is about to end: wipes and removes at once, and does not wait for a connection to close. */
export function cleanUpNow(): void {
  void Promise.allSettled(
    cleanups
      .splice(0)
      .reverse()
      .map(async (cleanup) => cleanup()),
  )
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

/** Makes Ctrl-C only abort this signal, so that the command can finish its writes and its report. */
export function deferInterrupt(): AbortSignal {
  interrupt ??= stopSignal(['SIGINT'])
  return interrupt
}

export const wasInterrupted = (): boolean => interrupt?.aborted === true

/** Ends by the signal itself: after a mere exit status, a shell takes Ctrl-C as handled and its script goes on. */
export function endInterrupted({ processGroup = false } = {}): never {
  cleanUpNow()
  process.removeAllListeners('SIGINT')
  if (process.platform !== 'win32') process.kill(processGroup ? 0 : process.pid, 'SIGINT')
  process.exit(130)
}
