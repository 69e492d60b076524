// A CA's revocation lists in the record: each one's number and dates, and where and for how long they are published.
import type { Certificate, Issuer, RevocationList } from '@eraf/x509'
import { findSigned, readUnverified, readVerified, signFact } from './facts.js'
import { authorityId, sha256Hex } from './ids.js'
import type { Fact, Facts } from './store.js'

/** One list that the CA signed. Times are in milliseconds. */
export interface ListSummary {
  /** In decimal. */
  number: string
  digest?: string | undefined
  thisUpdate?: number | undefined
  nextUpdate?: number | undefined
  /** When it was made from the record. An imported list has none. */
  madeAt?: number | undefined
}

/** The latest `days` applies. So does the latest `file`, and each earlier file for as long as it exists. */
export interface Setting {
  at: number
  file?: string | undefined
  days?: number | undefined
}

export const listFact = (issuer: Issuer, summary: ListSummary): Promise<Fact> =>
  signFact(issuer, 'lists', authorityId(issuer.certificate), summary)

export function summaryOf({ number = 0n, der, thisUpdate, nextUpdate }: RevocationList): ListSummary {
  return { number: String(number), digest: sha256Hex(der), thisUpdate: +thisUpdate, nextUpdate: nextUpdate?.getTime() }
}

/** Highest number first. Their signatures are not checked. */
export async function listFacts(facts: Facts, ca: Certificate): Promise<Fact[]> {
  const numbered = (await facts.find('lists', [authorityId(ca)])).map((fact) => {
    const { number = '', nextUpdate = 0 } = readUnverified<ListSummary>(fact).data ?? {}
    return { fact, order: `${String(number).padStart(64, '0')} ${nextUpdate}` }
  })
  return numbered.sort((a, b) => (a.order < b.order ? 1 : -1)).map(({ fact }) => fact)
}

export async function latestList(facts: Facts, ca: Certificate): Promise<ListSummary | undefined> {
  const [latest] = await listFacts(facts, ca)
  return latest && readVerified<ListSummary>(latest, ca)
}

export async function isKnownList(facts: Facts, ca: Certificate, { digest }: ListSummary): Promise<boolean> {
  const known = (await facts.find('lists', [authorityId(ca)])).find(({ body }) => body.includes(`"${digest}"`))
  return known !== undefined && (await readVerified<ListSummary>(known, ca)).digest === digest
}

/** Latest first. */
export async function settingsOf(facts: Facts, ca: Certificate): Promise<Setting[]> {
  return (await findSigned<Setting>(facts, ca, 'settings')).sort((a, b) => b.at - a.at)
}
