/** One line of the log. It never holds a token, a key, or any text from a client that was not authenticated. */
export interface LogEntry {
  time: string
  event: 'listening' | 'enroll' | 'reenroll' | 'tls_renewed' | 'error' | 'stopped'
  /** `repeated` is an earlier answer that was given again, and `failed` is a fault of the server. */
  decision?: 'issued' | 'repeated' | 'refused' | 'failed'
  code?: string
  message?: string
  address?: string
  name?: string
  /** Of the certificate that was handed out. */
  serial?: string
  notAfter?: string
  /** The serial of the client's certificate. */
  presented?: string
  /** The invitation's username. */
  invitation?: string
  url?: string
}

export type Log = (entry: Omit<LogEntry, 'time'>) => void

export function describeError(error: unknown): Pick<LogEntry, 'code' | 'message'> {
  const { code = 'unexpected', message } = error as NodeJS.ErrnoException
  return { code, message }
}
