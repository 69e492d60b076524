// How facts are written, signed and read. A fact's ID is a hash of the content, so two copies of a record never conflict.
import { ErafError } from '@eraf/core'
import { fromBase64, toBase64 } from '@eraf/core/utils'
import type { Certificate, Issuer } from '@eraf/x509'
import { authorityId, sha256Hex, shortHash } from './ids.js'
import type { Fact, Facts } from './store.js'

/** The body of a fact that grants or redirects something. The CA signs it, so that write access gives no power. */
interface Signed<T> {
  authority: string
  data: T
  signature: string
}

/** A fact without a body. */
export const marker = (kind: string, key: string, id: string): Fact => ({ kind, key, id, body: '' })

export function jsonFact(kind: string, key: string, data: object): Fact {
  const body = `${JSON.stringify(data)}\n`
  return { kind, key, id: `${shortHash(body)}.json`, body }
}

/** The data of a `jsonFact`. An edited fact is refused, unless only its white space has changed. */
export function readJson<T>(fact: Fact): T {
  let data: unknown
  try {
    data = JSON.parse(fact.body)
  } catch {}
  if (typeof data !== 'object' || data === null) throw badFact(fact, 'is damaged')
  checkUnchanged({ ...fact, body: `${JSON.stringify(data)}\n` })
  return data as T
}

export function checkUnchanged(fact: Fact): void {
  if (!fact.id.startsWith(`${shortHash(fact.body)}.`)) throw badFact(fact, 'was changed or is damaged')
}

export function badFact({ kind, key, id }: Fact, fault: string): ErafError {
  const reason = `The record's entry ${kind}/${key.slice(0, 3)}/${key}.${id} ${fault}.`
  const hint = 'Find out who wrote it. Restore it from git or a backup, or remove it if none has it.'
  return new ErafError('invalid_record', reason, hint)
}

/** It cannot be mistaken for a certificate or a list. The data is hashed, since a key service signs at most 4 KB. */
const textToSign = (kind: string, key: string, authority: string, data: unknown): string =>
  `eraf record 1 ${kind} ${key} ${authority} ${sha256Hex(JSON.stringify(data ?? null))}`

export async function signFact<T extends object>(issuer: Issuer, kind: string, key: string, data: T): Promise<Fact> {
  const authority = authorityId(issuer.certificate)
  const signature = toBase64(await issuer.key.signMessage(textToSign(kind, key, authority, data)))
  return jsonFact(kind, key, { authority, data, signature })
}

/** The content of a signed fact, without checking its signature. */
export const readUnverified = <T>(fact: Fact): Partial<Signed<Partial<T>>> => readJson(fact)

/** The data of a signed fact. Throws `invalid_record` unless this CA signed it. */
export async function readVerified<T>(fact: Fact, ca: Certificate): Promise<T> {
  const { data, signature } = readJson<Signed<T>>(fact)
  const bytes = typeof signature === 'string' ? fromBase64(signature) : undefined
  const message = textToSign(fact.kind, fact.key, authorityId(ca), data)
  if (bytes && (await (await ca.publicKey()).verifyMessage(message, bytes))) return data
  throw badFact(fact, `is not signed by ${ca.subject}`)
}

/** The data that this CA has signed under a key, by default its own ID. Other CAs' facts under other keys are skipped. */
export async function findSigned<T>(facts: Facts, ca: Certificate, kind: string, key = authorityId(ca)): Promise<T[]> {
  const own = (await facts.find(kind, [key])).filter((fact) => {
    const id = authorityId(ca)
    return key === id || (readUnverified(fact).authority ?? id) === id
  })
  return Promise.all(own.map((fact) => readVerified<T>(fact, ca)))
}
