/** For a command that runs until it is stopped: aborts at the first SIGTERM or SIGINT. A second ends the process. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController()
  const stop = (): void => {
    process.off('SIGTERM', stop).off('SIGINT', stop)
    stopping.abort()
  }
  process.on('SIGTERM', stop).on('SIGINT', stop)
  return stopping.signal
}
