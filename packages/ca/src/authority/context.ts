import type { Issuer, OnWarning, RevocationList } from '@eraf/x509'
import type { Clock } from '../record/clock.js'
import type { Facts, RecordStore } from '../record/store.js'
import { checkNotMoved } from '../record/whole.js'

/** What each operation of an open authority works with. */
export interface Context {
  issuer: Issuer
  /** The CA's ID in the record. */
  id: string
  store: RecordStore
  /** The store, or its view under a lock. */
  facts: Facts
  /** The name of the lock that is held. */
  lock?: string
  /** The CA's file, if it has one. */
  file: string | undefined
  /** Where the remembered paths of the list start. */
  folder: string
  /** Where the list is published unless the record says otherwise. */
  listFile: string | undefined
  clock: Clock
  warn: OnWarning
  memory: Memory
}

/** What an authority keeps between operations. The record stays the truth. */
export interface Memory {
  /** The last list, the revocations that it was made from, and when all that they cover was last worked out. */
  list?: { list: RevocationList; revocations: string; checkedAt: number }
  /** For each list that was given, whether a CA signed it, by its thumbprint. If so, the list is in the record by now. */
  takenLists: WeakMap<RevocationList, Map<string, Promise<boolean>>>
}

/** An authority may be open for years, so this is asked before each thing that it signs. */
export async function checkUsable({ clock, facts, store, issuer }: Context): Promise<void> {
  await clock.check(facts)
  await checkNotMoved(store, issuer.certificate, facts)
}

export function withLock<T>(context: Context, lock: string, work: (locked: Context) => Promise<T>): Promise<T> {
  if (context.lock === lock) return work(context)
  if (context.lock !== undefined) throw new Error('The locks of a record do not nest.')
  return context.store.exclusive(lock, (facts) => work({ ...context, facts, lock }))
}

export const withDevice = <T>(context: Context, device: string, work: (locked: Context) => Promise<T>): Promise<T> =>
  withLock(context, `device ${device}`, work)
