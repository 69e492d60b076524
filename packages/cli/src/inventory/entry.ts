// What `eraf list` keeps of one container. It is little, since there may be 100,000.
import type { Container } from '@eraf/core'
import { certificate, isRevoked, type RevocationList } from '@eraf/x509'

export const DAY = 86_400_000

export type State = 'ok' | 'due' | 'expired' | 'revoked' | 'not yet valid' | 'no certificate'

export interface Entry {
  file: string
  state: State
  /** Whether a key opened the file. Anyone could have written a plain container, or a clear field. */
  authenticated: boolean
  certificate?: { name: string; subject: string; issuer: string; serial: string; end: number }
}

export interface Criteria {
  now: number
  dueWithinDays: number | undefined
  lists: RevocationList[] | undefined
}

export function entryOf(file: string, container: Container, authenticated: boolean, criteria: Criteria): Entry {
  if (!container.has('certificate')) return { file, state: 'no certificate', authenticated }
  const own = certificate(container)
  const { commonName, names, subject, issuer, serialNumber: serial } = own
  const { now, dueWithinDays = 0, lists } = criteria
  const end = own.notAfter.getTime()
  const states: [applies: boolean, State][] = [
    [lists !== undefined && isRevoked(own, lists), 'revoked'],
    [end < now, 'expired'],
    [end < now + dueWithinDays * DAY, 'due'],
    [own.notBefore.getTime() > now, 'not yet valid'],
  ]
  return {
    file,
    state: states.find(([applies]) => applies)?.[1] ?? 'ok',
    authenticated,
    certificate: { name: commonName ?? names[0] ?? subject, subject, issuer, serial, end },
  }
}

/** Files without a certificate come last. */
export function soonestFirst(a: Entry, b: Entry): number {
  return (a.certificate?.end ?? Number.MAX_VALUE) - (b.certificate?.end ?? Number.MAX_VALUE)
}
