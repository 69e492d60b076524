// What an authority does when it is opened: it makes sure of its record, and takes in the lists that it meets.
import { existsSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type Certificate, isSignedBy, type RevocationList } from '@eraf/x509'
import { readReleasedRecord } from '../files/released-record.js'
import { readListFile } from '../lists/list-file.js'
import { meetList } from '../lists/make-list.js'
import { remember, takePublished } from '../lists/publish.js'
import { isFolderStore } from '../record/folder.js'
import { checkNotMoved, checkWhole, hasBegun } from '../record/whole.js'
import { begin, takeIn, usualRecord } from './adoption.js'
import type { Context } from './context.js'
import { takeRevocations } from './take-in.js'

interface Given {
  record?: unknown
  listFiles?: readonly string[] | undefined
  otherLists?: boolean | undefined
}

interface Met {
  file: string
  list: RevocationList
  signer: Certificate
}

export async function join(context: Context, given: Given): Promise<void> {
  const { store, issuer, file } = context
  const met = await readLists(context, given)
  const own = met.filter(({ signer }) => signer === issuer.path[0])
  if (given.record !== undefined && !(await hasBegun(store, issuer.certificate))) await adoptReleased(context, own)
  await checkWhole(store, issuer.certificate, file)
  for (const each of met) {
    await (own.includes(each) ? meetList(context, each.list) : takeRevocations(store, each.signer, each.list.entries()))
  }
  await takePublished(context)
}

/** The lists of this CA and of those above it. */
async function readLists({ issuer }: Context, { listFiles = [], otherLists }: Given): Promise<Met[]> {
  const met: Met[] = []
  for (const file of listFiles) {
    for (const list of await readListFile(file)) {
      const signed = await Promise.all(issuer.path.map((ca) => isSignedBy(list, ca)))
      const signer = issuer.path[signed.indexOf(true)]
      if (signer) met.push({ file, list, signer })
      else if (!otherLists) {
        const reason = `${printable(file)} holds a list in the name of "${list.issuer}" that this CA did not sign.`
        throw new ErafError('invalid_crl', reason, 'Check --ca and --crl. The record needs no --crl of its own CA.')
      }
    }
  }
  return met
}

/** A folder of issued certificates and the CA's list are all that an earlier release knew. */
async function adoptReleased(context: Context, own: Met[]): Promise<void> {
  const { store, issuer, id, warn } = context
  if (own.length === 0 || !isFolderStore(store) || !existsSync(store.location)) return
  // A CA that has a record already was given the wrong one.
  const usual = await usualRecord(context)
  if (usual && ((await hasBegun(usual, issuer.certificate)) || (await usual.find('moves', [id])).length > 0)) return
  await checkNotMoved(store, issuer.certificate)
  const certificates = await readReleasedRecord(store.location)
  const taken = await takeIn(context, { certificates, lists: own.map(({ list }) => list) })
  await remember(context, { file: own[0]?.file })
  await begin(context)
  const what = `${taken.certificates} certificates and ${taken.revocations} revocations`
  const next = "If a certificate was ever made without --record, add the devices' files with 'eraf cert adopt'."
  warn({ code: 'adopted', message: `Adopted ${what} into ${store.location}. ${next}` })
}
