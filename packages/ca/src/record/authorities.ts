// Whether a record is complete for a CA: `cert init` or `cert adopt` began it, and it has not moved since.
import { dirname, join } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type Certificate, parseCertificates } from '@eraf/x509'
import { badFact, findSigned, readUnverified, readVerified } from './facts.js'
import { authorityId } from './ids.js'
import type { Facts, RecordStore } from './store.js'

/** The data of a fact of the kind `authorities`. */
export interface Registration {
  /** As PEM. */
  certificate: string
  /** The name of the CA's file. */
  file?: string | undefined
}

export const hasBegun = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await findSigned(facts, ca, 'authorities')).length > 0

export const movedTo = async (facts: Facts, ca: Certificate): Promise<string | undefined> =>
  (await findSigned<{ to: string }>(facts, ca, 'moves'))[0]?.to

export const isComplete = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await hasBegun(facts, ca)) && (await movedTo(facts, ca)) === undefined

/** Whether another CA copied this CA's facts here. This CA still writes to its old record, so the copy may be behind. */
const isCopy = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await facts.find('copies', [authorityId(ca)])).length > 0

/** Whether the CA may sign with this record: it is complete, and not a copy. */
export const isPrimary = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await isComplete(facts, ca)) && !(await isCopy(facts, ca))

/** Under a lock, `facts` is the store's locked view. */
export async function checkNotMoved(store: RecordStore, ca: Certificate, facts: Facts = store): Promise<void> {
  const to = await movedTo(facts, ca)
  if (to === undefined) return
  const reason = `The record ${printable(store.location)} has moved to ${printable(to)}.`
  throw new ErafError('record_moved', reason, `Add --record ${printable(to)}.`)
}

/** Throws unless `isPrimary`. `file` is the CA's, for the hint. */
export async function checkPrimary(store: RecordStore, ca: Certificate, file = 'CA'): Promise<void> {
  if (await isPrimary(store, ca)) return
  await checkNotMoved(store, ca)
  const location = printable(store.location)
  const isDefault = store.location === join(dirname(file), 'issued')
  const adopt = `eraf cert adopt --ca ${printable(file)}${isDefault ? '' : ` --record ${location}`}`
  if (await isCopy(store, ca)) {
    const reason = `${location} has only a copy of the record of "${ca.subject}", which may have grown since.`
    throw new ErafError('no_record', reason, `Use its own record, or move that here with '${adopt} ITS_RECORD'.`)
  }
  throw new ErafError(
    'no_record',
    `${location} is not the complete record of "${ca.subject}", so the CA cannot tell what it has revoked.`,
    `If the record is elsewhere, name it with --record. Otherwise run '${adopt} SOURCE...' once, with the CA's old ` +
      `record, its list and its devices' files; or '${adopt} --empty' if it has issued nothing.`,
  )
}

/** A CA as it registered itself here. Anyone who can write to the record can register one, so do not trust it. */
export async function registeredAuthority(
  facts: Facts,
  id: string | undefined,
): Promise<{ certificate: Certificate; file: string | undefined } | undefined> {
  const [fact] = id ? await facts.find('authorities', [id]) : []
  if (!fact) return undefined
  const [certificate] = parseCertificates(String(readUnverified<Registration>(fact).data?.certificate))
  if (!certificate || authorityId(certificate) !== id) throw badFact(fact, 'is about another CA')
  return { certificate, file: (await readVerified<Registration>(fact, certificate)).file }
}
