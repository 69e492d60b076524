// When to renew, and how long to wait after a failure.
import type { Certificate } from '@eraf/x509'
import { DAY } from '@eraf/x509/internal'

const MAX_WAIT_MS = 3_600_000

/**
 * Between 62% and 71% of the lifetime, so that devices that enrolled together spread out. The certificate's hash picks
 * the point. If each run of a timer drew a random one, renewals would always happen near the earliest.
 */
export function renewalTime({ sha256, notAfter, days }: Certificate): Date {
  const jitter = Number.parseInt(sha256.slice(0, 4), 16) / 0x10000
  return new Date(notAfter.getTime() - days * DAY * (0.29 + 0.09 * jitter))
}

export const isDue = (certificate: Certificate): boolean => renewalTime(certificate).getTime() <= Date.now()

/** Doubles from a second to an hour, and leaves room for more attempts before the certificate expires. */
export function backoff(failures: number, expiry: Date, retryAfterMs = 0): number {
  const left = expiry.getTime() - Date.now()
  const ceiling = left > 0 ? Math.min(MAX_WAIT_MS, Math.max(1000, left / 4)) : MAX_WAIT_MS
  const wait = Math.max(Math.min(1000 * 2 ** (failures - 1), ceiling), 2 * retryAfterMs)
  return wait * (0.5 + Math.random() / 2)
}
