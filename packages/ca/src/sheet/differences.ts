// How a row differs from the file that an earlier run made of it. No key is needed to tell.
import { ErafError } from '@eraf/core'
import { printable, toHex } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readFileBytes } from '@eraf/node-fs'
import { readRequest } from '@eraf/x509'
import { alternativeNames } from '@eraf/x509/internal'
import type { Context } from '../authority/context.js'
import { certificateIn, slotsOf } from '../container-files.js'
import { newestCertificate } from '../record/certificates.js'
import { findInvitations, type Invitation, usernamesOf } from '../record/invitations.js'
import { decodeKeys, metadataOf } from '../record/metadata.js'
import type { Wanted } from './sheet.js'

const REISSUE = 'To issue it again, revoke the file with --reason superseded, delete it, and run this again.'

export async function certificateDiffers(
  context: Context,
  file: string,
  wanted: Wanted,
): Promise<ErafError | undefined> {
  const { name, san, request, deliverTo = [] } = wanted
  const bytes = await readFileBytes(file)
  const slots = slotsOf(bytes)
  const issued = (await certificateIn(bytes)) ?? (await newestCertificate(context.facts, name))

  const names = alternativeNames({ name, san })
  const added = issued ? names.filter((each) => !issued.names.includes(each)) : []
  const removed = issued?.names.filter((each) => !names.includes(each)) ?? []
  const ofNames = [...phrase('adds ', added), ...phrase('lacks ', removed)].join(' and ')
  const flags = [...added.map((each) => `--add-san ${each}`), ...removed.map((each) => `--remove-san ${each}`)]
  const renew = `Correct the row, or run '${printable(`eraf cert renew ${file} --ca CA ${flags.join(' ')}`)}'.`

  const earlier = issued ? await decodeKeys((await metadataOf(context.facts, issued, context.ca)).to) : []
  const missing = deliverTo.filter((key) => !slots.has(key) && !slots.mayHide(key))
  const extra = earlier.filter((key) => slots.has(key) && !deliverTo.some((each) => each.equals(key)))
  const hasOtherKey = issued && request && (await readRequest(request)).publicKey.fingerprint !== issued.keyFingerprint
  const ofKeys = [
    ...phrase('to has the key ', missing.map(idOf), ', which the file is not sealed to'),
    ...phrase('to no longer has the key ', extra.map(idOf), ', which the file is sealed to'),
    ...(hasOtherKey ? ['request has another key than the certificate'] : []),
  ]

  const differences = ofNames ? [`san ${ofNames}`, ...ofKeys] : ofKeys
  if (differences.length === 0) return undefined
  const hint = `${ofNames ? renew : ''} ${ofKeys.length > 0 ? REISSUE : ''}`.trim()
  const reason = `The file is already there, and its row differs: ${differences.join('; ')}.`
  return new ErafError('row_differs', reason, hint)
}

/** One phrase that lists the items, or none if there are no items. */
const phrase = (before: string, items: string[], after = ''): string[] =>
  items.length > 0 ? [before + items.join(', ') + after] : []

const idOf = ({ id }: PublicKey): string => toHex(id)

/** The file may be sealed to the device alone, so the record says what it holds. */
export async function invitationDiffers(
  { facts, ca }: Context,
  file: string,
  { name, san, days }: Wanted,
): Promise<ErafError | undefined> {
  const earlier: Invitation[] = []
  for (const username of await usernamesOf(facts, name)) {
    const own = await findInvitations(facts, ca, username)
    if (own.length > 0 && (await facts.find('uses', [username])).length > 0) return undefined
    earlier.push(...own)
  }
  if (earlier.length === 0) return undefined
  const hint = `Delete ${printable(file)}, and run the same command again.`
  const open = earlier.filter(({ expires }) => expires > Date.now())
  if (open.length === 0) return new ErafError('invitation_expired', 'Its invitation expired unused.', hint)
  if (open.some(({ fixed }) => fixed.days === days && String(fixed.san ?? []) === String(san))) return undefined
  return new ErafError('row_differs', 'Its invitation has other names or another lifetime than the row.', hint)
}
