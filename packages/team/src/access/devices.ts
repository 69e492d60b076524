// A device's file may be sealed to the device's own keys, which no access file lists. The CA's record knows them.
import { basename, dirname, join, resolve } from 'node:path'
import type { RecordStore } from '@eraf/ca'
import { type Container, ErafError, type Identity, type MaybePromise, type Recipient } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import { certificatesIn } from '../certificates.js'
import { checkTrusted, findNamed, shown, statusOf } from './places.js'

/** Gives records, or their folders. It is called only if a file has a key that is not listed. */
export type FindRecords = () => MaybePromise<readonly (RecordStore | string)[] | undefined>

/** A record, and its folder, beside which its CAs' files lie. */
interface Found {
  store: RecordStore
  folder: string
  authorities?: Promise<Certificate[]>
}

/** @internal */
export class Devices {
  readonly #top: string
  readonly #given: FindRecords | undefined
  #found: Promise<Found[]> | undefined

  constructor(top: string, given: FindRecords | undefined) {
    this.#top = top
    this.#given = given
  }

  async hasRecord(): Promise<boolean> {
    return (await this.#records()).length > 0
  }

  /** The own keys of the device whose certificate an opened container holds. Only a CA beside its record is believed. */
  async ownKeysOf(container: Container, keys: readonly Identity[]): Promise<Recipient[]> {
    const [certificate] = await certificatesIn(container, 'certificate')
    if (!certificate) return []
    const found: Recipient[] = []
    for (const record of await this.#records()) {
      const { authoritiesBeside, ownKeysOf } = await import('@eraf/ca')
      record.authorities ??= authoritiesBeside(record.folder, { keys })
      found.push(...(await ownKeysOf(record.store, { certificate }, { authorities: await record.authorities })))
    }
    return found
  }

  /** What can be told without a key: by the certificate if it is clear, and else by the file's name. */
  async claimedKeysOf(file: string, clear: Container | undefined): Promise<Recipient[]> {
    const [certificate] = clear ? await certificatesIn(clear, 'certificate') : []
    const device = certificate ? { certificate } : { name: basename(file).replace(/\.eraf$/i, '') }
    const found: Recipient[] = []
    for (const { store } of await this.#records())
      found.push(...(await (await import('@eraf/ca')).ownKeysOf(store, device)))
    return found
  }

  /** Whether any record has this certificate, revoked or not. */
  async knows(certificate: Certificate): Promise<boolean> {
    for (const { store } of await this.#records()) {
      if (await (await import('@eraf/ca')).isRecorded(store, certificate)) return true
    }
    return false
  }

  /** Whether a record says that it goes on elsewhere, where it may know more devices. */
  async hasMoved(): Promise<boolean> {
    for (const { store } of await this.#records()) {
      for await (const _ of store.scan('moves')) return true
    }
    return false
  }

  #records(): Promise<Found[]> {
    this.#found ??= this.#find()
    return this.#found
  }

  async #find(): Promise<Found[]> {
    const given = await this.#given?.()
    if (given) return Promise.all(given.map(openGiven))
    // Outside a repository, `top` is the folder of the containers, and the record is in it or beside it.
    const isRepository = await statusOf(join(this.#top, '.git'))
    const nearby = [join(this.#top, 'issued'), join(dirname(this.#top), 'issued')]
    const found: Found[] = []
    for (const folder of isRepository ? await findNamed(this.#top, 'issued') : nearby) {
      if (!(await statusOf(folder))?.isDirectory()) continue
      const { isRecordFolder, openFolderRecord } = await import('@eraf/ca')
      // A CA that began its record elsewhere leaves only a note of that here.
      if (!isRecordFolder(folder) && !(await statusOf(join(folder, 'moves')))) continue
      await checkTrusted(folder, isRepository ? this.#top : folder)
      found.push({ store: await openFolderRecord(folder), folder })
    }
    return found
  }
}

async function openGiven(record: RecordStore | string): Promise<Found> {
  // The CAs of a record in a database are looked for in the current folder.
  if (typeof record !== 'string')
    return { store: record, folder: resolve(record.location.includes('://') ? 'issued' : record.location) }
  const { isRecordFolder, openFolderRecord } = await import('@eraf/ca')
  if (await isRecordFolder(record)) return { store: await openFolderRecord(record), folder: resolve(record) }
  throw new ErafError(
    'no_record',
    `${record.includes(':/') ? 'That address' : shown(record)} is not a CA's record.`,
    "Name the folder 'issued' beside the CA's file.",
  )
}
