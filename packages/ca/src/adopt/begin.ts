// Beginning a record for a CA, and moving it from one store to another.
import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { ifRefused, invalidArgument } from '@eraf/core/internal'
import { clearAbandonedLocks } from '@eraf/node-fs'
import { type Context, locate } from '../authority/context.js'
import { checkNotMoved, hasBegun, isPrimary, type Registration } from '../record/authorities.js'
import { marker, signFact } from '../record/facts.js'
import { FolderRecord } from '../record/folder.js'
import type { Fact, RecordStore } from '../record/store.js'

const FACTS_IN_A_BATCH = 2000

/**
 * A command that forgets --record looks beside the CA, and must not start a new record there. So that folder is moved
 * here if it is this CA's record, and otherwise gets a note of where the record is.
 */
export async function begin(context: Context): Promise<void> {
  const { store, ca, id, warn } = context
  await checkNotMoved(store, ca)
  const beside = await unusedDefaultRecord(context)
  if (beside && (await isPrimary(beside, ca))) {
    await importRecord(context, beside)
    return warn({ code: 'record_moved', message: `The record ${beside.location} has moved to ${store.location}.` })
  }
  await register(context)
  if (!beside || (await beside.find('moves', [id])).length > 0) return
  // The CA may be on a read-only disk, and then no record can begin there either.
  await beside.add([await moveFact(context)]).catch(ifRefused(undefined, 'record_unavailable'))
}

/** The folder `issued` beside the CA's file, unless that is the record in use. */
export async function unusedDefaultRecord({ store, ca, file }: Context): Promise<RecordStore | undefined> {
  const beside = file === undefined ? store : (await locate(ca, { file })).store
  return addressOf(beside) === addressOf(store) ? undefined : beside
}

/** Copies another record into this one. If that was this CA's, it is then marked as moved. */
export async function importRecord(context: Context, source: RecordStore): Promise<void> {
  const { store, ca, id } = context
  if (addressOf(source) === addressOf(store)) throw invalidArgument('A record cannot adopt itself.', 'Name another.')
  await copy(source, store)
  if (!(await isPrimary(source, ca))) return
  // It may be moving back.
  await store.remove(await store.find('moves', [id]))
  await register(context)
  const move = await moveFact(context)
  await source.add([move])
  // If the move shows up here too, the two addresses are one record.
  if ((await store.find('moves', [id])).length > 0) await source.remove([move])
  // A command that was still running may have written to the source meanwhile.
  else await copy(source, store)
}

function addressOf(store: RecordStore): string {
  const real = (path: string): string =>
    existsSync(path) ? realpathSync(path) : join(real(dirname(path)), basename(path))
  return store instanceof FolderRecord ? real(resolve(store.location)) : store.location
}

const moveFact = ({ issuer, id, store }: Context): Promise<Fact> =>
  signFact(issuer, 'moves', id, { to: addressOf(store) })

async function register({ store, issuer, ca, id, file, clock }: Context): Promise<void> {
  await store.remove(await store.find('copies', [id]))
  if (await hasBegun(store, ca)) return
  const registration: Registration = { certificate: ca.toPem(), file: file && basename(file) }
  await store.add([await signFact(issuer, 'authorities', id, registration)])
  await clock.noteToday(store)
  // Killed runs of an earlier release left their locks here.
  if (store instanceof FolderRecord) await clearAbandonedLocks(store.location)
}

/**
 * `authorities` come last, so that an interrupted copy is not complete. Each that is new here is marked as a copy,
 * since only that CA can sign the move which stops its old record.
 */
async function copy(source: RecordStore, target: RecordStore): Promise<void> {
  const kinds = (await source.kinds()).filter((kind) => !['moves', 'copies', 'authorities'].includes(kind))
  for (const kind of kinds) {
    const batch: Fact[] = []
    for await (const fact of source.scan(kind)) {
      if (batch.push(fact) === FACTS_IN_A_BATCH) await target.add(batch.splice(0))
    }
    await target.add(batch)
  }
  for await (const fact of source.scan('authorities')) {
    // The source is not complete for a CA that has moved away from it.
    const hasMoved = (await source.find('moves', [fact.key])).length > 0
    if (hasMoved || (await target.find('authorities', [fact.key])).length > 0) continue
    await target.add([marker('copies', fact.key, '0'), fact])
  }
}
