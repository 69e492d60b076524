// Renews one file in place, under its lock, and keeps it sealed as it was.
import { type BytesOrText, type Container, type Inspection, inspect } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import { updateBytes } from '@eraf/node-fs'
import { certificate, type OnWarning, type RenewOptions, renew, type Warning } from '@eraf/x509'
import { isErafError } from '../../io/report.js'
import { refuseGoEncrypted, refuseLostRoot } from '../../io/warnings.js'
import type { AccessReport } from '../../views/access-report.js'
import type { Opener } from '../shared/open.js'
import type { Resealer, ResealFlags } from '../shared/reseal.js'
import { namesRecipient } from '../shared/seal.js'
import type { Warnings } from './batch.js'
import type { Recorder } from './record.js'

const DAY = 86_400_000

/** What all files of a run share. */
export interface Renewal {
  args: ResealFlags
  resealer: Resealer
  opener: Opener
  ca: Container
  options: RenewOptions
  dueDays: number | undefined
  record: Recorder
  warnings: Warnings
  access: AccessReport
}

type Changes = Parameters<AccessReport['add']>[1]

/** Returns false if the file is not due. */
export async function renewFile(file: string, renewal: Renewal): Promise<boolean> {
  const { args, opener, ca, options, dueDays, record } = renewal
  let done: { changes: Changes; said: Warning[] } | undefined

  await updateBytes(file, async (bytes) => {
    done = undefined
    const info = inspect(bytes)
    const container = await opener.openEither(new Uint8Array(bytes), info)
    let renewed: Container | undefined
    try {
      if (info.format === 'plain') refuseGoEncrypted(container, args.asIs)
      if (dueDays !== undefined && +certificate(container).notAfter - Date.now() >= dueDays * DAY) return undefined
      const said: Warning[] = []
      const onWarning: OnWarning = (warning) => said.push(warning)
      renewed = await renew(ca, container, { ...options, onWarning })
      refuseLostRoot(renewed)
      const { content, changes } =
        info.format === 'plain'
          ? await renewal.resealer.change(file, bytes, async () => renewed)
          : await sealAgain(file, bytes, info, { old: container, renewed }, renewal, onWarning)
      await record(renewed)
      done = { changes, said }
      return content
    } finally {
      container.wipe()
      renewed?.wipe()
    }
  })
  if (!done) return false
  done.said.forEach(renewal.warnings.about(file))
  renewal.access.add(file, done.changes)
  return true
}

interface Written {
  content: BytesOrText
  changes?: Changes
}

/**
 * The CA has just vouched for the old certificate, so its key counts as known. A device that opens its file with that
 * key has no other way to a new one, so under --new-key the file is sealed to both, and the user is told.
 */
async function sealAgain(
  file: string,
  bytes: Uint8Array,
  info: Inspection,
  { old, renewed }: { old: Container; renewed: Container },
  { args, opener, resealer, options }: Renewal,
  warn: OnWarning,
): Promise<Written> {
  const keys = await opener.keysFor(info)
  const slots = info.recipients
  const oldKey = slots.length > 1 || options.newKey ? await keyOf(old) : undefined
  const oldId = oldKey?.fingerprint.slice(0, 16)
  const isOpenedByIt = keys.some(({ hint }) => hint && Buffer.from(hint).toString('hex') === oldId)
  const isSealedToIt = slots.some(
    ({ hint, kind }) => hint === oldId || (!hint && kind === oldKey?.kind && isOpenedByIt),
  )
  const sealsToBoth = isSealedToIt && options.newKey && !namesRecipient(args)

  const add = sealsToBoth ? [await certificate(renewed).publicKey()] : []
  const ownKeys = oldKey && isSealedToIt ? [oldKey, ...add] : []
  const { content, changes } = await resealer.change(file, bytes, async () => renewed, { ownKeys, add })
  const after = changes ? [...changes.kept, ...changes.gained] : []
  const staysIn = sealsToBoth || (options.newKey && after.some(({ hint }) => hint === oldId))
  if (staysIn) {
    const stays = sealsToBoth
      ? 'It is now sealed to its new key, and still to its old one, so that the device can open it.'
      : 'It is still sealed to its old key.'
    const next = `To end that, run 'eraf rekey FILE --remove ${oldId}', with the new certificate in --keyring.`
    warn({ code: 'old_key_opens', message: `${stays} Whoever has the old key can read the new one. ${next}` })
  }
  return { content, changes }
}

/** `undefined` for a type of key that nothing can be sealed to. */
async function keyOf(old: Container): Promise<PublicKey | undefined> {
  try {
    return await certificate(old).publicKey()
  } catch (error) {
    if (isErafError(error)) return undefined
    throw error
  }
}
