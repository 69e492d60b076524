// A device's file may be sealed to the device's own keys, which no access file lists. The CA's record has them.
import { basename, dirname, join, resolve } from 'node:path'
import { openFolderRecord, type RecordStore } from '@eraf/ca'
import { authoritiesBeside, type Device, isRecorded, isRecordFolder, nameOf, ownKeysOf } from '@eraf/ca/internal'
import { type Container, ErafError, type Identity, type Recipient, type RecipientInfo } from '@eraf/core'
import { keyIdOf, unlessRefused } from '@eraf/core/internal'
import { strictText } from '@eraf/core/utils'
import { type Certificate, certificateChain } from '@eraf/x509'
import { recipientLabel } from '../labels.js'
import { accessMismatch } from './errors.js'
import { checkTrusted, findNamed, shown, statusOf } from './paths.js'

const INVITATION_USERNAME = /^[\da-f]{24}$/
/** The named field in which the agent of `@eraf/est` keeps the key of an unfinished renewal. */
const NEXT_KEY_FIELD = 'est.nextKey'

interface OpenRecord {
  store: RecordStore
  /** The files of its CAs are beside this folder. */
  folder: string
  authorities?: Promise<Certificate[]>
}

/** Opens the given records, or else those of the repository at `top`. */
export async function findRecords(top: string, given: readonly (RecordStore | string)[] | undefined): Promise<Records> {
  if (given) return new Records(await Promise.all(given.map(openGiven)))
  // Outside a repository, `top` is the folder of the containers, and the record is in it or beside it.
  const isRepository = await statusOf(join(top, '.git'))
  const folders = isRepository ? await findNamed(top, 'issued') : [join(top, 'issued'), join(dirname(top), 'issued')]
  const found: OpenRecord[] = []
  for (const folder of folders) {
    if (!(await statusOf(folder))?.isDirectory()) continue
    // A CA that began its record elsewhere leaves only a note of that here.
    if (!isRecordFolder(folder) && !(await statusOf(join(folder, 'moves')))) continue
    await checkTrusted(folder, isRepository ? top : folder)
    found.push({ store: await openFolderRecord(folder), folder })
  }
  return new Records(found)
}

async function openGiven(record: RecordStore | string): Promise<OpenRecord> {
  if (typeof record !== 'string') {
    // The CAs of a record in a database are looked for in the current folder.
    return { store: record, folder: resolve(record.location.includes('://') ? 'issued' : record.location) }
  }
  if (isRecordFolder(record)) return { store: await openFolderRecord(record), folder: resolve(record) }
  // An address may hold a password.
  const reason = `${record.includes(':/') ? 'That address' : shown(record)} is not a CA's record.`
  throw new ErafError('no_record', reason, "Name the folder 'issued' beside the CA's file.")
}

/** The device whose certificate or invitation a container, or its clear fields, may be. */
function deviceIn(container: Container): Device | undefined {
  const certificate = unlessRefused(() => certificateChain(container)[0])
  if (certificate) return { certificate }
  const username = strictText(container.get('username')) ?? ''
  return INVITATION_USERNAME.test(username) ? { invitation: username } : undefined
}

/**
 * What to look up for a container's own keys. During a renewal the record may already have the next certificate, and
 * then has no keys for the one in the file. The device's name leads to the next one, unless the device is revoked.
 */
function lookUpsFor(container: Container): (Device | { name: string })[] {
  const device = deviceIn(container)
  if (!device) return []
  const isRenewing = 'certificate' in device && container.named.has(NEXT_KEY_FIELD)
  return isRenewing ? [device, { name: nameOf(device.certificate) }] : [device]
}

export class Records {
  readonly #all: OpenRecord[]

  constructor(all: OpenRecord[]) {
    this.#all = all
  }

  get isEmpty(): boolean {
    return this.#all.length === 0
  }

  /** The field that tells which device a container is for. */
  identifyingField(container: Container): 'certificate' | 'username' {
    return 'invitation' in (deviceIn(container) ?? {}) ? 'username' : 'certificate'
  }

  /** The own keys of the device that an opened container is for. Only a CA whose file is beside its record is trusted. */
  async ownKeysOf(container: Container, keys: readonly Identity[]): Promise<Recipient[]> {
    const found = lookUpsFor(container).flatMap((device) =>
      this.#all.map(async (record) => {
        record.authorities ??= authoritiesBeside(record.folder, { keys })
        return ownKeysOf(record.store, device, { authorities: await record.authorities })
      }),
    )
    return (await Promise.all(found)).flat()
  }

  /** The same without a key, and so unverified. It goes by the clear fields, or else by the file's name. */
  async claimedKeysOf(clear: Container | undefined, file = ''): Promise<Recipient[]> {
    const devices = clear ? lookUpsFor(clear) : []
    if (devices.length === 0) devices.push({ name: basename(file).replace(/\.eraf$/i, '') })
    const found = devices.flatMap((device) => this.#all.map(({ store }) => ownKeysOf(store, device)))
    return (await Promise.all(found)).flat()
  }

  /** Refuses to drop a slot that may be the device's own, only because its record or its CA was not found. */
  async refuseLockOut(
    container: Container,
    dropped: readonly RecipientInfo[],
    wasListed: (slot: RecipientInfo) => Promise<boolean>,
  ): Promise<void> {
    const device = deviceIn(container)
    if (!device || dropped.length === 0) return
    if ((await Promise.all(this.#all.map(({ store }) => isRecorded(store, device)))).includes(true)) {
      const claimed = (await this.claimedKeysOf(container)).map(keyIdOf)
      const slot = dropped.find(({ hint }) => claimed.includes(hint))
      if (slot) throw lockOut(slot, 'its CA is not beside the record', "Put the CA's file there")
      return
    }
    const certificate = 'certificate' in device ? device.certificate : undefined
    const mayBeFromCsv = certificate ? !certificate.isAuthority : container.named.has('url')
    for (const slot of dropped) {
      // A key from the CSV's `to` looks like anyone's. Without the record, only git's history shows it to be a person's.
      const mayBeFromTo = mayBeFromCsv && (!(await wasListed(slot)) || (await this.#hasMoved()))
      if (mayBeFromTo || certificate?.keyFingerprint.startsWith(slot.hint)) {
        throw lockOut(slot, 'no record of it was found', 'Name the record with --record')
      }
    }
  }

  /** Whether a record says that it continues elsewhere, where it may have more devices. */
  async #hasMoved(): Promise<boolean> {
    for (const { store } of this.#all) {
      for await (const _ of store.scan('moves')) return true
    }
    return false
  }
}

function lockOut(slot: RecipientInfo, cause: string, fix: string): ErafError {
  const hint = `${fix}, or drop the key with 'eraf access sync --replace'.`
  return accessMismatch(`${recipientLabel(slot)} may be this device's own key, and ${cause}.`, hint)
}
