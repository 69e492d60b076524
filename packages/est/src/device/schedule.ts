// When to renew, and how long to wait after a failure.
import type { Certificate } from '@eraf/x509'

const DAY_MS = 86_400_000
const MAX_WAIT_MS = 3_600_000

/**
 * Between 62% and 71% of the lifetime, so that devices that enrolled together drift apart. The certificate's own hash
 * chooses the point: drawn anew by each run of a timer, it would always be near the earliest.
 */
export function renewalTime({ sha256, notAfter, days }: Certificate): Date {
  const jitter = Number.parseInt(sha256.slice(0, 4), 16) / 0x10000
  return new Date(notAfter.getTime() - days * DAY_MS * (0.29 + 0.09 * jitter))
}

/** Doubles from a second to an hour, and leaves room for more attempts before the certificate ends. */
export function backoff(failures: number, end: Date, retryAfterMs = 0): number {
  const left = end.getTime() - Date.now()
  const ceiling = left > 0 ? Math.min(MAX_WAIT_MS, Math.max(1000, left / 4)) : MAX_WAIT_MS
  const wait = Math.min(Math.max(1000 * 2 ** (failures - 1), retryAfterMs * 2), Math.max(ceiling, retryAfterMs * 2))
  return wait * (0.5 + Math.random() / 2)
}
