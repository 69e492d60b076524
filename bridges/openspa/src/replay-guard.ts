import { ErafError, type MaybePromise } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { checkRange, secondsOf } from './wire/integers.js'

/** Remembers requests. Servers that share a key need one that they share too. */
export interface ReplayGuard {
  /** Records an authentic request by its hash, and throws if it may have been seen before. */
  admit(id: string, timestamp: Date): MaybePromise<void>
}

/** Options of `createReplayGuard`. */
export interface ReplayGuardOptions {
  /** How many requests it remembers at most. The default is 50,000. */
  capacity?: number | undefined
  /** Refuses requests from before this second. Give the time of starting, since a restart forgets what was seen. */
  since?: Date | undefined
}

function replayed(reason: string): ErafError {
  return new ErafError('replayed', reason, 'Drop it. A client that meant it sends a new request.')
}

/** A guard in bounded memory. When full it forgets its oldest second, and from then on refuses all that is as old. */
export function createReplayGuard(options?: ReplayGuardOptions): ReplayGuard {
  checkOptions(options, ['capacity', 'since'])
  const { capacity = 50_000, since } = options ?? {}
  checkRange(capacity, 1, 10_000_000, 'capacity')
  const bySecond = new Map<number, Set<string>>()
  let earliest = since === undefined ? 0 : secondsOf(since, 'since')
  let size = 0

  function forgetOldest(): void {
    let oldest = Number.POSITIVE_INFINITY
    for (const second of bySecond.keys()) oldest = Math.min(oldest, second)
    size -= bySecond.get(oldest)?.size ?? 0
    bySecond.delete(oldest)
    earliest = oldest + 1
  }

  return {
    admit(id, timestamp) {
      const second = secondsOf(timestamp, 'timestamp')
      if (second < earliest) throw replayed('The request is older than what the replay guard remembers.')
      const seen = bySecond.get(second) ?? new Set()
      if (seen.has(id)) throw replayed('The request has been seen before.')
      bySecond.set(second, seen.add(id))
      if (++size > capacity) forgetOldest()
    },
  }
}
