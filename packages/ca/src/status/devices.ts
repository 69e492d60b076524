import type { Certificate } from '@eraf/x509'
import { DAY } from '@eraf/x509/internal'
import { filterAsync, groupBy } from '../collections.js'
import { scanDevices } from '../record/certificates.js'
import { certificateOf, type Entry, isIssuedBy, oldestFirst } from '../record/entries.js'
import { authorityId } from '../record/ids.js'
import { entryId, type RevokedSet } from '../record/revoked-set.js'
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
  revoked: RevokedSet,
  dueWithinDays?: number,
): AsyncIterable<{ certificate: Certificate; state: State }> {
  const id = authorityId(ca)
  const isRevoked = (entry: Entry): boolean => revoked.certificates.has(entryId(entry))
  for await (const entries of scanDevices(facts)) {
    for (const all of groupBy(oldestFirst(entries), ({ device }) => device).values()) {
      const own = await filterAsync(all, (entry) => isIssuedBy(entry, ca, id))
      const newest = own.at(-1)
      if (!newest) continue
      // Revoking one line of a name may leave another in use.
      const shown =
        own.findLast((entry) => !isRevoked(entry) && (entry === newest || entry.notAfter > Date.now())) ?? newest
      const lastOfLine = all.findLast(({ line }) => line === shown.line)
      const hasMoved = !own.some((entry) => entry.id === lastOfLine?.id)
      const unrevokedState = hasMoved ? 'moved' : stateByDates(shown.notBefore, shown.notAfter, dueWithinDays)
      yield { certificate: certificateOf(shown), state: isRevoked(shown) ? 'revoked' : unrevokedState }
    }
  }
}
