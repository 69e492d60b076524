// Beginning a record, and filling it with what a CA did before or elsewhere.
import { existsSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { Certificate, ListEntry, RevocationList } from '@eraf/x509'
import { invalidArgument } from '../errors.js'
import { readReleasedRecord } from '../files/released-record.js'
import { listFact } from '../lists/list-facts.js'
import { meetList } from '../lists/make-list.js'
import { remember } from '../lists/publish.js'
import { isFolderStore } from '../record/folder.js'
import { signFact } from '../record/signed.js'
import type { Fact, RecordStore } from '../record/store.js'
import { type Beginning, hasBegun, isWhole, type Move } from '../record/whole.js'
import type { Context } from './context.js'
import { takeCertificates, takeRevocations } from './take-in.js'

/** What a CA did without this record. */
export interface Found {
  /** Its certificates, and those of a CA before it. Pass all at once, since their dates tell which key is current. */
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

export async function begin({ facts, issuer, id, file, clock }: Context): Promise<void> {
  await facts.remove(await facts.find('moves', [id]))
  if (await hasBegun(facts, issuer.certificate)) return
  const beginning: Beginning = { certificate: issuer.certificate.toPem(), file: file && basename(file) }
  await facts.add([await signFact(issuer, 'authorities', id, beginning)])
  await clock.note(facts)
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
  const addressOf = (each: RecordStore): string => (isFolderStore(each) ? resolve(each.location) : each.location)
  if (addressOf(source) === addressOf(store)) throw invalidArgument('A record cannot take itself in.', 'Name another.')
  await copy(source, store)
  if (!(await isWhole(source, issuer.certificate))) return
  await begin(context)
  const move = await signFact(issuer, 'moves', id, { to: addressOf(store) } satisfies Move)
  await source.add([move])
  // One record may go by two addresses.
  if ((await store.find('moves', [id])).length > 0) await source.remove([move])
  // A command that was under way may have written meanwhile.
  else await copy(source, store)
}

/** `authorities` come last, so that a copy that was cut short is not whole. */
async function copy(source: RecordStore, target: RecordStore): Promise<void> {
  const kinds = (await source.kinds()).filter((kind) => kind !== 'moves' && kind !== 'authorities')
  for (const kind of [...kinds, 'authorities']) {
    const round: Fact[] = []
    for await (const fact of source.scan(kind)) {
      // What another CA has moved away from there is no longer whole.
      if (kind === 'authorities' && (await source.find('moves', [fact.key])).length > 0) continue
      if (round.push(fact) === FACTS_IN_A_ROUND) await target.add(round.splice(0))
    }
    await target.add(round)
  }
}

/** A folder of issued certificates and the CA's list are all that an earlier release knew. Returns whether it had both. */
export async function adoptReleased(context: Context, own: { file: string; list: RevocationList }[]): Promise<boolean> {
  const { store, warn } = context
  if (own.length === 0 || !isFolderStore(store) || !existsSync(store.location)) return false
  const certificates = await readReleasedRecord(store.location)
  const taken = await takeIn(context, { certificates, lists: own.map(({ list }) => list) })
  await remember(context, { file: own[0]?.file })
  await begin(context)
  const what = `${taken.certificates} certificates and ${taken.revocations} revocations`
  const next = "If a certificate was ever made without --record, add the devices' files with 'eraf cert adopt'."
  warn({ code: 'adopted', message: `Adopted ${what} into ${store.location}. ${next}` })
  return true
}
