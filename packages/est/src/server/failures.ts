import { ErafError } from '@eraf/core'
import { LRUCache } from 'lru-cache'
import { FAILURE_WINDOW_MS, MAX_FAILURES } from './limits.js'

export class TooManyFailures extends ErafError {
  readonly seconds: number

  constructor(seconds: number) {
    super('too_many_failures', 'Too many attempts have failed.', `Wait for ${seconds} seconds.`)
    this.seconds = seconds
  }
}

/** Counts each client's failed attempts, in windows that begin with its first. */
export class Failures {
  readonly #counts = new LRUCache<string, number>({ max: 50_000, ttl: FAILURE_WINDOW_MS, noUpdateTTL: true })

  add(client: string): void {
    this.#counts.set(client, (this.#counts.get(client) ?? 0) + 1)
  }

  /** Throws if one of them has used up its attempts. */
  check(...clients: string[]): void {
    const blocked = clients.find((client) => (this.#counts.get(client) ?? 0) >= MAX_FAILURES)
    if (blocked) throw new TooManyFailures(Math.max(1, Math.ceil(this.#counts.getRemainingTTL(blocked) / 1000)))
  }
}
