// Beginning a record, and filling it with what a CA did before or elsewhere.
import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { clearAbandonedLocks } from '@eraf/node-fs'
import type { Certificate, ListEntry, RevocationList } from '@eraf/x509'
import { hasCode, invalidArgument } from '../errors.js'
import { listFact } from '../lists/list-facts.js'
import { meetList } from '../lists/make-list.js'
import { marker } from '../record/facts.js'
import { isFolderStore } from '../record/folder.js'
import { signFact } from '../record/signed.js'
import type { Fact, RecordStore } from '../record/store.js'
import { type Beginning, checkNotMoved, hasBegun, isOwnRecord, type Move } from '../record/whole.js'
import type { Context } from './context.js'
import { placeOf } from './place.js'
import { takeCertificates, takeRevocations } from './take-in.js'

/** What a CA did without this record. */
export interface Found {
  /**
   * Its certificates, and those of a CA before it. Pass all at once, since their dates tell which key is current.
   * Of two from the same second, the later in this list counts as newer.
   */
  certificates?: readonly Certificate[] | undefined
  /** Lists that it signed. */
  lists?: readonly RevocationList[] | undefined
  /** What it revoked and may not have put on a list yet. */
  revocations?: readonly ListEntry[] | undefined
  /** The highest number that a list of it has had. */
  listNumber?: bigint | undefined
}

/** How many were new to the record. */
export interface Taken {
  certificates: number
  revocations: number
}

const FACTS_IN_A_ROUND = 2000

/**
 * A command that forgets --record looks beside the CA, and must not start anew there. So that folder is moved here if
 * it is this CA's record, and otherwise gets a note of where the record is.
 */
export async function begin(context: Context): Promise<void> {
  const { store, issuer, warn } = context
  await checkNotMoved(store, issuer.certificate)
  const usual = await usualRecord(context)
  if (usual && (await isOwnRecord(usual, issuer.certificate))) {
    await takeRecord(context, usual)
    return warn({ code: 'record_moved', message: `The record ${usual.location} has moved to ${store.location}.` })
  }
  await markWhole(context)
  if (!usual || (await usual.find('moves', [context.id])).length > 0) return
  await usual.add([await moveTo(context)]).catch((error) => {
    // The CA may be on a disk that cannot be written, and then no record can begin there either.
    if (!hasCode(error, 'record_unavailable')) throw error
  })
}

/** The folder beside the CA's file, unless that is the record in use. */
export async function usualRecord({ store, file }: Context): Promise<RecordStore | undefined> {
  const usual = file === undefined ? undefined : (await placeOf({ file })).store
  return usual && addressOf(usual) !== addressOf(store) ? usual : undefined
}

function addressOf(store: RecordStore): string {
  if (!isFolderStore(store)) return store.location
  const real = (path: string): string =>
    existsSync(path) ? realpathSync(path) : join(real(dirname(path)), basename(path))
  return real(resolve(store.location))
}

const moveTo = ({ issuer, id, store }: Context): Promise<Fact> =>
  signFact(issuer, 'moves', id, { to: addressOf(store) } satisfies Move)

async function markWhole({ store, facts, issuer, id, file, clock }: Context): Promise<void> {
  await facts.remove(await facts.find('copies', [id]))
  if (await hasBegun(facts, issuer.certificate)) return
  const beginning: Beginning = { certificate: issuer.certificate.toPem(), file: file && basename(file) }
  await facts.add([await signFact(issuer, 'authorities', id, beginning)])
  await clock.note(facts)
  // Killed runs of an earlier release left their locks here.
  if (isFolderStore(store)) await clearAbandonedLocks(store.location)
}

export async function takeIn(context: Context, found: Found): Promise<Taken> {
  checkOptions(found, ['certificates', 'lists', 'revocations', 'listNumber'])
  const { facts, issuer } = context
  const { certificates = [], lists = [], revocations: entries = [], listNumber } = found
  for (const list of lists) {
    if (await issuer.hasSigned(list)) continue
    throw new ErafError('invalid_crl', `This CA did not sign the list of "${list.issuer}".`, 'Give only its own lists.')
  }
  let revocations = await takeRevocations(facts, issuer.certificate, entries)
  for (const list of lists) revocations += await meetList(context, list)
  if (listNumber !== undefined && listNumber > BigInt(Date.now())) {
    await facts.add([await listFact(issuer, { number: String(listNumber) })])
  }
  return { certificates: await takeCertificates(facts, issuer.certificate, certificates), revocations }
}

/** Copies another record. If that was this CA's, it then says that it has moved here. */
export async function takeRecord(context: Context, source: RecordStore): Promise<void> {
  const { store, issuer, id } = context
  if (addressOf(source) === addressOf(store)) throw invalidArgument('A record cannot take itself in.', 'Name another.')
  await copy(source, store)
  if (!(await isOwnRecord(source, issuer.certificate))) return
  // It may be moving back.
  await store.remove(await store.find('moves', [id]))
  await markWhole(context)
  const move = await moveTo(context)
  await source.add([move])
  // One record may go by two addresses.
  if ((await store.find('moves', [id])).length > 0) await source.remove([move])
  // A command that was under way may have written meanwhile.
  else await copy(source, store)
}

/**
 * `authorities` come last, so that a copy that was cut short is not whole. Each that is new here is marked as a copy,
 * since only that CA can sign the move which stops its old record.
 */
async function copy(source: RecordStore, target: RecordStore): Promise<void> {
  const kinds = (await source.kinds()).filter((kind) => !['moves', 'copies', 'authorities'].includes(kind))
  for (const kind of kinds) {
    const round: Fact[] = []
    for await (const fact of source.scan(kind)) {
      if (round.push(fact) === FACTS_IN_A_ROUND) await target.add(round.splice(0))
    }
    await target.add(round)
  }
  for await (const fact of source.scan('authorities')) {
    // What another CA has moved away from there is no longer whole.
    const hasLeft = (await source.find('moves', [fact.key])).length > 0
    if (hasLeft || (await target.find('authorities', [fact.key])).length > 0) continue
    await target.add([marker('copies', fact.key, '0'), fact])
  }
}
