/** One line of the log. It never holds a token, a key, or any text of a client that was not authenticated. */
export interface LogEntry {
  time: string
  event: 'listening' | 'enroll' | 'reenroll' | 'tls_renewed' | 'error' | 'stopped'
  /** `repeated` is an earlier answer that was given again, and `failed` is the server's own fault. */
  decision?: 'issued' | 'repeated' | 'refused' | 'failed'
  code?: string | undefined
  message?: string | undefined
  address?: string | undefined
  name?: string | undefined
  /** Of the certificate that was handed out. */
  serial?: string | undefined
  notAfter?: string | undefined
  /** The serial of the client's certificate. */
  presented?: string | undefined
  /** The invitation's username. */
  invitation?: string | undefined
  url?: string
}

export type Log = (entry: Omit<LogEntry, 'time'>) => void

export function describeError(error: unknown): Pick<LogEntry, 'code' | 'message'> {
  const { code = 'unexpected', message } = error as NodeJS.ErrnoException
  return { code, message }
}
