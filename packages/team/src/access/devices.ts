// A device's file may be sealed to the device's own keys, which no access file lists. The CA's record knows them.
import { basename, dirname, join, resolve } from 'node:path'
import type { Device, RecordStore } from '@eraf/ca'
import { type Container, ErafError, type Identity, type MaybePromise, type Recipient } from '@eraf/core'
import { strictText } from '@eraf/core/utils'
import type { Certificate } from '@eraf/x509'
import { certificatesIn } from '../certificates.js'
import { checkTrusted, findNamed, shown, statusOf } from './places.js'

/** Gives records, or their folders. It is called only if a file has a key that is not listed. */
export type FindRecords = () => MaybePromise<readonly (RecordStore | string)[] | undefined>

const INVITATION_USERNAME = /^[\da-f]{24}$/

/** A record, and its folder, beside which its CAs' files lie. */
interface Found {
  store: RecordStore
  folder: string
  authorities?: Promise<Certificate[]>
}

/** @internal The device whose certificate or invitation a container, or the clear part of one, may be. */
export async function deviceIn(container: Container): Promise<Device | undefined> {
  const [certificate] = await certificatesIn(container, 'certificate')
  if (certificate) return { certificate }
  const username = container.has('username') ? strictText(container.get('username')) : undefined
  return username && INVITATION_USERNAME.test(username) ? { invitation: username } : undefined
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

  /** The own keys of the device that an opened container is for. Only a CA beside its record is believed. */
  async ownKeysOf(container: Container, keys: readonly Identity[]): Promise<Recipient[]> {
    const device = await deviceIn(container)
    if (!device) return []
    const found: Recipient[] = []
    for (const record of await this.#records()) {
      const { authoritiesBeside, ownKeysOf } = await import('@eraf/ca')
      record.authorities ??= authoritiesBeside(record.folder, { keys })
      found.push(...(await ownKeysOf(record.store, device, { authorities: await record.authorities })))
    }
    return found
  }

  /** What can be told without a key: by the certificate or the invitation's username if it is clear, and else by the file's name. */
  async claimedKeysOf(file: string, clear: Container | undefined): Promise<Recipient[]> {
    const device = (clear && (await deviceIn(clear))) ?? { name: basename(file).replace(/\.eraf$/i, '') }
    const found: Recipient[] = []
    for (const { store } of await this.#records())
      found.push(...(await (await import('@eraf/ca')).ownKeysOf(store, device)))
    return found
  }

  /** Whether any record has this device, revoked or not. */
  async knows(device: Device): Promise<boolean> {
    for (const { store } of await this.#records()) {
      if (await (await import('@eraf/ca')).isRecorded(store, device)) return true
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
  if (isRecordFolder(record)) return { store: await openFolderRecord(record), folder: resolve(record) }
  throw new ErafError(
    'no_record',
    `${record.includes(':/') ? 'That address' : shown(record)} is not a CA's record.`,
    "Name the folder 'issued' beside the CA's file.",
  )
}
