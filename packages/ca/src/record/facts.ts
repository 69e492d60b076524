// How facts are named. An ID is a hash of the content, so two copies of a record never disagree about one name.
import { createHash } from 'node:crypto'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { Fact } from './store.js'

export const KEY_DIGITS = 24

/** A key or ID for any text. */
export const hashKey = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, KEY_DIGITS)

/** The key of a device's name. Case, Unicode's forms and invisible characters make no other device. */
export function deviceKey(name: string): string {
  const visible = printable(name.replace(/\p{Cf}/gu, ''))
  return hashKey(visible.normalize('NFKD').toLowerCase().toUpperCase().normalize('NFKD'))
}

export function jsonFact(kind: string, key: string, data: object): Fact {
  const body = `${JSON.stringify(data)}\n`
  return { kind, key, id: `${hashKey(body)}.json`, body }
}

/** A fact that says all in its name. */
export const marker = (kind: string, key: string, id: string): Fact => ({ kind, key, id, body: '' })

/** What `jsonFact` was given. A fact that was changed since is refused, unless a formatter has only laid it out anew. */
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
  if (!fact.id.startsWith(`${hashKey(fact.body)}.`)) throw badFact(fact, 'was changed or is damaged')
}

export function badFact({ kind, key, id }: Fact, fault: string): ErafError {
  return new ErafError(
    'invalid_record',
    `The record's entry ${kind}/${key.slice(0, 3)}/${key}.${id} ${fault}.`,
    'Find out who wrote it. Restore it from git or a backup, or remove it if none has it.',
  )
}
