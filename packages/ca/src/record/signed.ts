// Facts that grant or redirect something. The CA signs them, so that writing to the record gives no power.
import { createHash } from 'node:crypto'
import { fromBase64, toBase64 } from '@eraf/core/utils'
import type { Certificate, Issuer } from '@eraf/x509'
import { badFact, hashKey, jsonFact, readJson } from './facts.js'
import type { Fact, Facts } from './store.js'

interface Envelope<T> {
  authority: string
  data: T
  signature: string
}

/** A CA is its name and its key, so a renewed certificate is the same CA. */
export const authorityId = ({ subject, keyFingerprint }: Certificate): string => hashKey(`${keyFingerprint} ${subject}`)

/** No certificate or list starts like this. It is short, since a key service signs at most 4 KB. */
function statement(kind: string, key: string, authority: string, data: unknown): string {
  const digest = createHash('sha256')
    .update(JSON.stringify(data ?? null))
    .digest('hex')
  return `eraf record 1 ${kind} ${key} ${authority} ${digest}`
}

export async function signFact(issuer: Issuer, kind: string, key: string, data: object): Promise<Fact> {
  const authority = authorityId(issuer.certificate)
  const copy: unknown = JSON.parse(JSON.stringify(data))
  const signature = toBase64(await issuer.key.signMessage(statement(kind, key, authority, copy)))
  return jsonFact(kind, key, { authority, data: copy, signature })
}

/** What a fact says, before its signature is checked. */
export const claimOf = <T>(fact: Fact): Partial<Envelope<Partial<T>>> => readJson(fact)

/** What the fact says. Throws `invalid_record` unless the CA signed it. */
export async function verified<T>(fact: Fact, ca: Certificate): Promise<T> {
  const { data, signature } = readJson<Envelope<T>>(fact)
  const bytes = typeof signature === 'string' ? fromBase64(signature) : undefined
  const message = statement(fact.kind, fact.key, authorityId(ca), data)
  if (bytes && (await (await ca.publicKey()).verifyMessage(message, bytes))) return data
  throw badFact(fact, `is not signed by ${ca.subject}`)
}

/** What this CA has signed under a key. Facts in the name of another CA are passed over. */
export async function findSigned<T>(facts: Facts, ca: Certificate, kind: string, key: string): Promise<T[]> {
  const found = await facts.find(kind, [key])
  if (found.length === 0) return []
  const own = authorityId(ca)
  const isOthers = (fact: Fact): boolean => key !== own && (claimOf(fact).authority ?? own) !== own
  return Promise.all(found.filter((fact) => !isOthers(fact)).map((fact) => verified<T>(fact, ca)))
}
