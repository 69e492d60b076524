// What the record knows of a CA's lists: each one's number and dates, and where and for how long they are published.
import { createHash } from 'node:crypto'
import type { Certificate, Issuer, RevocationList } from '@eraf/x509'
import { authorityId, claimOf, findSigned, signFact, verified } from '../record/signed.js'
import type { Fact, Facts } from '../record/store.js'

/** One list that the CA signed. Times are in milliseconds. */
export interface ListNote {
  /** In decimal. */
  number: string
  digest?: string | undefined
  thisUpdate?: number | undefined
  nextUpdate?: number | undefined
  /** When it was made from the record. A list that was only met has none. */
  madeAt?: number | undefined
}

/** The latest `days` counts. So does the latest `file`, and each earlier one for as long as it is there. */
export interface Setting {
  at: number
  file?: string | undefined
  days?: number | undefined
}

const digestOf = (list: RevocationList): string => createHash('sha256').update(list.der).digest('hex')

export function listFact(issuer: Issuer, note: ListNote): Promise<Fact> {
  return signFact(issuer, 'lists', authorityId(issuer.certificate), note)
}

export function noteOf(list: RevocationList): ListNote {
  const { number = 0n, thisUpdate, nextUpdate } = list
  return { number: String(number), digest: digestOf(list), thisUpdate: +thisUpdate, nextUpdate: nextUpdate?.getTime() }
}

/** Highest number first. The signatures are not checked yet. */
export async function listFacts(facts: Facts, ca: Certificate): Promise<Fact[]> {
  const numbered = (await facts.find('lists', [authorityId(ca)])).map((fact) => {
    const { number = '', nextUpdate = 0 } = claimOf<ListNote>(fact).data ?? {}
    return { fact, order: `${String(number).padStart(64, '0')} ${nextUpdate}` }
  })
  return numbered.sort((a, b) => (a.order < b.order ? 1 : -1)).map(({ fact }) => fact)
}

export async function latestList(facts: Facts, ca: Certificate): Promise<ListNote | undefined> {
  const [latest] = await listFacts(facts, ca)
  return latest && verified<ListNote>(latest, ca)
}

export async function isKnownList(facts: Facts, ca: Certificate, list: RevocationList): Promise<boolean> {
  const digest = digestOf(list)
  const known = (await facts.find('lists', [authorityId(ca)])).find((fact) => fact.body.includes(digest))
  return known !== undefined && (await verified<ListNote>(known, ca)).digest === digest
}

/** Latest first. */
export async function settingsOf(facts: Facts, ca: Certificate): Promise<Setting[]> {
  return (await findSigned<Setting>(facts, ca, 'settings', authorityId(ca))).sort((a, b) => b.at - a.at)
}
