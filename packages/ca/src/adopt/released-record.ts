// An earlier release kept only a flat folder of certificates and the CA's list. A command that is given both adopts them.
import { existsSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { errorAbout } from '@eraf/core/internal'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, parseCertificates } from '@eraf/x509'
import type { Context } from '../authority/context.js'
import type { ListInFile } from '../lists/list-file.js'
import { importList } from '../lists/make-list.js'
import { remember } from '../lists/publish.js'
import { checkNotMoved, hasBegun, movedTo } from '../record/authorities.js'
import { FolderRecord } from '../record/folder.js'
import { importCertificates } from '../record/import.js'
import { begin, unusedDefaultRecord } from './begin.js'

/** A certificate's dates are in whole seconds, so its file's date tells which of two came first. */
export const writtenAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0

/** Does nothing unless the record is such a folder. `lists` are the CA's own. */
export async function adoptReleasedRecord(context: Context, lists: ListInFile[]): Promise<void> {
  const { store, ca, warn } = context
  if (!(store instanceof FolderRecord) || !existsSync(store.location) || (await hasBegun(store, ca))) return
  // A CA that has a record elsewhere was given the wrong folder.
  const beside = await unusedDefaultRecord(context)
  if (beside && ((await hasBegun(beside, ca)) || (await movedTo(beside, ca)))) return
  await checkNotMoved(store, ca)

  const certificates = await readCertificates(store.location)
  let revocations = 0
  for (const { list } of lists) revocations += await importList(context, list)
  const counts = `${await importCertificates(store, ca, certificates)} certificates and ${revocations} revocations`
  await remember(context, { file: lists[0]?.path })
  await begin(context)
  const next = "If a certificate was ever made without --record, add the devices' files with 'eraf cert adopt'."
  warn({ code: 'adopted', message: `Adopted ${counts} into ${store.location}. ${next}` })
}

/** Oldest first. */
async function readCertificates(folder: string): Promise<Certificate[]> {
  const paths = readdirSync(folder).flatMap((name) => (/^[^.].*\.(pem|crt|cer)$/i.test(name) ? join(folder, name) : []))
  const certificates: Certificate[] = []
  for (const { path } of paths.map((path) => ({ path, at: writtenAt(path) })).sort((a, b) => a.at - b.at)) {
    const bytes = await readFileBytes(path)
    try {
      certificates.push(...parseCertificates(bytes))
    } catch (error) {
      throw errorAbout(path, error, 'Restore the file, or move it away.')
    }
  }
  return certificates
}
