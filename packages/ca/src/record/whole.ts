// Whether a record is whole for a CA: `cert init` or `cert adopt` began it, and it has not moved since.
import { dirname, join } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type Certificate, parseCertificates } from '@eraf/x509'
import { badFact } from './facts.js'
import { authorityId, claimOf, findSigned, verified } from './signed.js'
import type { Facts, RecordStore } from './store.js'

/** The data of a fact of the kind `authorities`. */
export interface Beginning {
  certificate: string
  /** The name of the CA's file, for messages. */
  file?: string | undefined
}

/** The data of a fact of the kind `moves`. */
export interface Move {
  to: string
}

export async function hasBegun(facts: Facts, ca: Certificate): Promise<boolean> {
  return (await findSigned<Beginning>(facts, ca, 'authorities', authorityId(ca))).length > 0
}

async function movedTo(facts: Facts, ca: Certificate): Promise<string | undefined> {
  return (await findSigned<Move>(facts, ca, 'moves', authorityId(ca)))[0]?.to
}

export const isWhole = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await hasBegun(facts, ca)) && (await movedTo(facts, ca)) === undefined

/** Whether the CA's facts came along with another CA's. It goes on writing to its own record, which this one lags behind. */
const isCopy = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await facts.find('copies', [authorityId(ca)])).length > 0

/** Whether the CA may sign with this record. */
export const isOwnRecord = async (facts: Facts, ca: Certificate): Promise<boolean> =>
  (await isWhole(facts, ca)) && !(await isCopy(facts, ca))

export async function checkNotMoved(store: RecordStore, ca: Certificate, facts: Facts = store): Promise<void> {
  const to = await movedTo(facts, ca)
  if (to === undefined) return
  const reason = `The record ${printable(store.location)} has moved to ${printable(to)}.`
  throw new ErafError('record_moved', reason, `Add --record ${printable(to)}.`)
}

/** `file` is the CA's, for the hint. */
export async function checkWhole(store: RecordStore, ca: Certificate, file = 'CA'): Promise<void> {
  await checkNotMoved(store, ca)
  const isCopied = await isCopy(store, ca)
  if (!isCopied && (await hasBegun(store, ca))) return
  const isUsual = store.location === join(dirname(file), 'issued')
  const adopt = printable(`eraf cert adopt --ca ${file}${isUsual ? '' : ` --record ${store.location}`}`)
  if (isCopied) {
    const reason = `${printable(store.location)} has only a copy of the record of "${ca.subject}", which may have grown since.`
    throw new ErafError('no_record', reason, `Use its own record, or move that here with '${adopt} ITS_RECORD'.`)
  }
  throw new ErafError(
    'no_record',
    `${printable(store.location)} is not the whole record of "${ca.subject}", which therefore cannot tell what it has revoked.`,
    `If the record is elsewhere, name it with --record. Otherwise run '${adopt} SOURCE...' once, with the CA's old ` +
      `record, its list and its devices' files; or '${adopt} --empty' if it has issued nothing.`,
  )
}

/** A CA as it described itself when it began here. Anyone can begin a CA, so this is no ground for trust. */
export async function authorityWithId(
  facts: Facts,
  id: string,
): Promise<{ certificate: Certificate; file: string | undefined } | undefined> {
  const [fact] = await facts.find('authorities', [id])
  if (!fact) return undefined
  const [certificate] = parseCertificates(String(claimOf<Beginning>(fact).data?.certificate))
  if (!certificate || authorityId(certificate) !== id) throw badFact(fact, 'is about another CA')
  return { certificate, file: (await verified<Beginning>(fact, certificate)).file }
}
