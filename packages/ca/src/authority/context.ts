import { dirname, join, parse } from 'node:path'
import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import type { Certificate, Issuer, OnWarning, RevocationList } from '@eraf/x509'
import { checkNotMoved } from '../record/authorities.js'
import type { Clock } from '../record/clock.js'
import { FolderRecord, openFolderRecord } from '../record/folder.js'
import { authorityId } from '../record/ids.js'
import { revokedAuthorities } from '../record/look-up.js'
import type { Facts, RecordStore } from '../record/store.js'

/** Where a CA's record is. Give at least one of the two. */
export interface RecordOptions {
  /** The path of the CA's file. Its record is the folder `issued` beside it, and its list that path with `.crl`. */
  file?: string | undefined
  /** Another folder, or a store such as that of `@eraf/ca-postgres`. The caller closes a store. */
  record?: RecordStore | string | undefined
}

/** A CA's certificate and record, without its key. */
export interface Located {
  ca: Certificate
  /** The CA's ID in the record. */
  id: string
  store: RecordStore
  /** The store, or its view under a lock. */
  facts: Facts
  /** The CA's file, if it has one. */
  file: string | undefined
  /** The folder that the list's stored paths are relative to. */
  folder: string
  /** Where the list is published unless the record says otherwise. */
  defaultListFile: string | undefined
}

/** What each operation of an open authority works with. */
export interface Context extends Located {
  issuer: Issuer
  clock: Clock
  warn: OnWarning
  cache: {
    /** The last result of `Authority.list`, with the `revocationsDigest` and the time of its last full check. */
    current?: { list: RevocationList; digest: string; checkedAt: number }
    /** For each given list and the thumbprint of a CA: whether that CA signed it, in which case it is imported. */
    imports: WeakMap<RevocationList, Map<string, Promise<boolean>>>
  }
}

export async function locate(ca: Certificate, { file, record }: RecordOptions): Promise<Located> {
  if (file === undefined && record === undefined) {
    throw invalidArgument('An authority needs a record.', "Pass the path of the CA's file as file, or a record.")
  }
  const { dir, name } = parse(file ?? '')
  const given = record ?? join(dir, 'issued')
  const store = typeof given === 'string' ? await openFolderRecord(given) : given
  const folder = store instanceof FolderRecord ? dirname(store.location) : dir || '.'
  const defaultListFile = file === undefined ? undefined : join(dir, `${name}.crl`)
  return { ca, id: authorityId(ca), store, facts: store, file, folder, defaultListFile }
}

/** An authority may stay open for years, so this is checked before each list that it signs. */
export async function checkMaySignList({ clock, facts, store, ca }: Context): Promise<void> {
  await clock.check(facts)
  await checkNotMoved(store, ca, facts)
}

/** The same before each certificate, for which the CA must also not be revoked. */
export async function checkMayIssue(context: Context): Promise<void> {
  await checkMaySignList(context)
  const [revoked] = await revokedAuthorities(context.facts, context.issuer.path)
  if (!revoked) return
  const hint = 'Make a new CA under its parent, and issue from that.'
  throw new ErafError('cannot_issue', `The CA "${revoked.subject}" is revoked.`, hint)
}

/** Runs `work` under the lock of a device, or of a CA's list. It must take no other lock. */
export function withLock<T>(
  context: Context,
  name: `${'device' | 'list'} ${string}`,
  work: (locked: Context) => Promise<T>,
): Promise<T> {
  return context.store.exclusive(name, (facts) => work({ ...context, facts }))
}
