import type { Certificate } from '@eraf/x509'
import { isIssuedBy } from '../authority/take-in.js'
import { DAY } from '../days.js'
import { groupBy } from '../groups.js'
import { byAge, certificateOf, type Entry, scanDevices } from '../record/certificates.js'
import { type Coverage, coverageOf, entryId } from '../record/coverage.js'
import { authorityId } from '../record/signed.js'
import type { Facts } from '../record/store.js'

/** `moved` is a device that another CA has renewed since. */
export type State = 'ok' | 'due' | 'expired' | 'not yet valid' | 'revoked' | 'moved'

export function stateByDates(start: Date | number, end: Date | number, dueWithinDays = 0): State {
  const now = Date.now()
  if (+end < now) return 'expired'
  if (+start > now) return 'not yet valid'
  return +end < now + dueWithinDays * DAY ? 'due' : 'ok'
}

/** The newest certificate that the CA issued for each device. */
export async function* devicesOf(
  facts: Facts,
  ca: Certificate,
  { coverage, expiresWithin }: { coverage?: Coverage; expiresWithin?: number | undefined } = {},
): AsyncIterable<{ certificate: Certificate; state: State }> {
  const { certificates: covered } = coverage ?? (await coverageOf(facts))
  const id = authorityId(ca)
  const isRevoked = (entry: Entry): boolean => covered.has(entryId(entry))
  for await (const entries of scanDevices(facts)) {
    for (const all of groupBy(entries, ({ device }) => device).values()) {
      const own: Entry[] = []
      for (const entry of all.sort(byAge)) if (await isIssuedBy(entry, ca, id)) own.push(entry)
      const newest = own.at(-1)
      if (!newest) continue
      // Revoking one line of a name may leave another in use.
      const shown =
        own.findLast((entry) => !isRevoked(entry) && (entry === newest || entry.notAfter > Date.now())) ?? newest
      const lastOfLine = all.findLast(({ line }) => line === shown.line)
      const hasMoved = !own.some((entry) => entry.id === lastOfLine?.id)
      const state = isRevoked(shown)
        ? 'revoked'
        : hasMoved
          ? 'moved'
          : stateByDates(shown.notBefore, shown.notAfter, expiresWithin)
      yield { certificate: certificateOf(shown), state }
    }
  }
}
