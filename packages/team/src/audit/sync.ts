import { dirname } from 'node:path'
import {
  type Bytes,
  type Container,
  ErafError,
  FIELDS,
  type Holder,
  type Recipient,
  type RecipientInfo,
  seal,
  secretNames,
  type UnsealOptions,
  unsealWithHolders,
} from '@eraf/core'
import { keyIdOf, rearmor } from '@eraf/core/internal'
import { checkOptions, equalBytes } from '@eraf/core/utils'
import { clearAbandonedLocks, type FilePath, readFileBytes, updateBytes } from '@eraf/node-fs'
import { copyOptions, inOrder, toPaths } from '@eraf/node-fs/internal'
import type { Access } from '../access/access.js'
import { deviceIn } from '../access/devices.js'
import { checkWhole } from '../checks.js'
import { hasCode } from '../errors.js'
import { isShared, labelsOf, recipientLabel } from '../labels.js'
import { differs, type Look, Survey, type SurveyOptions } from './survey.js'

/** Options of `syncAccess`. Only files that differ need `keys`. */
export interface SyncOptions extends SurveyOptions, Partial<Pick<UnsealOptions, 'keys' | 'context'>> {
  /** Lets the slots of secret keys and passphrases go, which no access file can list, and keys of devices that no record knows. */
  replace?: boolean
  /** Seals plain fields that look encrypted by the Go SDK as they are. */
  asIs?: boolean
  /** Writes nothing, and calls no service to seal. */
  dryRun?: boolean
  /** Told of each change before it is written, so that a kill loses no part of the list of secrets to replace. */
  onChange?: (change: AccessChange) => void
}

/** What a sync does to one file. */
export interface AccessChange {
  file: string
  gained: RecipientInfo[]
  lost: RecipientInfo[]
  /** Whether a lost slot is one that `keys` open. */
  lostOwnKey: boolean
  /** Whether the file was plain, so that anyone who had it loses access. */
  wasPlain: boolean
  /** The field that becomes clear, so that a check can tell whose own key the file is sealed to. */
  shows: 'certificate' | 'username' | undefined
  /** The names of its secrets. Whoever loses access could read these. */
  secrets: string[]
}

/** What became of one file. `uncovered` is a file that has no access file. */
export type SyncResult =
  | { file: string; status: 'synced'; change: AccessChange }
  | { file: string; status: 'matches' | 'uncovered' }
  | { file: string; status: 'failed'; error: Error }

/** So many files are announced and written together, sharing a flush of their folder, while the next are sealed. */
const BATCH = 64

/**
 * Seals each container in these files and folders to just those whom its access file lists, and to a device's own keys
 * that it has already. A file that matches is left alone, so a run can be repeated. A bad file does not end the run.
 */
export function syncAccess(paths: Iterable<FilePath>, options?: SyncOptions): AsyncGenerator<SyncResult, void> {
  checkOptions(options, ['accessFiles', 'keyring', 'keys', 'context', 'replace', 'asIs', 'dryRun', 'onChange'])
  const survey = new Survey(options ?? {})
  return syncAll(toPaths(paths), survey, copyOptions(options ?? {}))
}

async function* syncAll(
  paths: Iterable<FilePath>,
  survey: Survey,
  options: SyncOptions,
): AsyncGenerator<SyncResult, void> {
  const files = await survey.files(paths)
  // A killed run leaves the locks of files that it had finished, and those are not written again.
  for (const folder of options.dryRun ? [] : new Set(files.map(dirname)))
    await clearAbandonedLocks(folder).catch(() => {})
  let writing: Promise<SyncResult[]> = Promise.resolve([])
  try {
    const plans: Plan[] = []
    // Sealing a whole batch at once would leave the writes under way no turn to go on.
    for await (const plan of inOrder(files, (file) => planFile(file, survey, options))) {
      if (plans.push(plan) < BATCH && plan.result.file !== files.at(-1)) continue
      yield* await writing
      for (const { result } of plans) if (result.status === 'synced') options.onChange?.(result.change)
      writing = Promise.all(plans.splice(0).map(carryOut))
    }
    yield* await writing
  } finally {
    // A caller who stops early may go on to exit.
    await writing
  }
}

interface Plan {
  result: SyncResult
  write?: { old: Bytes; next: Uint8Array }
}

async function carryOut({ result, write }: Plan): Promise<SyncResult> {
  if (!write) return result
  try {
    await updateBytes(result.file, (bytes) => {
      // Another sync may have come first, or anyone else. The next run tells which.
      if (equalBytes(bytes, write.old)) return write.next
      throw new ErafError('changed', 'Someone changed the file meanwhile.', "Run 'eraf access sync' again.")
    })
    return result
  } catch (error) {
    return { file: result.file, status: 'failed', error: error as Error }
  } finally {
    write.old.fill(0)
  }
}

async function planFile(file: string, survey: Survey, options: SyncOptions): Promise<Plan> {
  let container: Container | undefined
  try {
    const access = await survey.accessFiles.of(file)
    if (!access) return { result: { file, status: 'uncovered' } }
    const old = await readFileBytes(file)
    const look = await survey.look(file, old.slice(), access)
    const opened = (differs(look) || look.hasOwnKey) && (await open(old, look, access, options))
    if (!opened) return { result: { file, status: 'matches' } }
    container = opened.container

    const { info } = look
    const ownKeys = look.hasOwnKey ? await access.devices.ownKeysOf(container, options.keys ?? []) : []
    const slots = opened.holders.map((holder) => holder.info)
    const { unlisted, repeated, missing } = access.drift(slots, ownKeys)
    if (options.replace !== true) await refuseLockOut(container, unlisted, access, survey)
    const lost = [...unlisted, ...repeated]
    const own = ownKeysAmong(slots, ownKeys, access)
    const device = own.size > 0 ? await deviceIn(container) : undefined
    const telling = device && 'invitation' in device ? 'username' : 'certificate'
    const shows = !info.fields[telling] && look.unlisted.some((slot) => own.has(slot.hint)) ? telling : undefined
    const wasPlain = info.format === 'plain'
    if (lost.length + missing.length === 0 && !shows && !wasPlain) return { result: { file, status: 'matches' } }

    const change: AccessChange = {
      file,
      gained: missing,
      lost: await survey.named(lost, access),
      lostOwnKey: opened.holders.some(({ info, key }) => key && unlisted.includes(info)),
      wasPlain,
      shows,
      secrets: secretNames(container),
    }
    const result = { file, status: 'synced', change } as const
    if (options.dryRun) return { result }
    const to = [...access.recipients, ...own.values()]
    const clear = wasPlain ? [] : FIELDS.filter((field) => field in info.fields || field === shows)
    const sealed = await seal(container, { to, clear, suite: info.suiteId, context: options.context })
    return { result, write: { old, next: rearmor(old, sealed) } }
  } catch (error) {
    return { result: { file, status: 'failed', error: error as Error } }
  } finally {
    container?.wipe()
  }
}

/** `undefined` for a file that looks right and that `keys` do not open. */
async function open(
  bytes: Bytes,
  look: Look,
  { keyring }: Access,
  { keys = [], context, replace, asIs }: SyncOptions,
): Promise<{ container: Container; holders: Holder[] } | undefined> {
  const { format, container } = look.info
  if (format === 'plain' && container) {
    await checkWhole(container, asIs)
    return { container, holders: [] }
  }
  const shared = look.unlisted.filter(isShared)
  if (shared.length > 0 && replace !== true) {
    throw new ErafError(
      'access_mismatch',
      `The file is also sealed to ${labelsOf(shared)}, which no access file can list.`,
      "If nobody needs that any more, run 'eraf access sync --replace'. Or else move the file out of this folder.",
    )
  }
  try {
    if (keys.length > 0) return await unsealWithHolders(bytes, { keys, context, keyring })
    throw new ErafError(
      'sealed',
      'The file must be sealed again, and no key was given.',
      'Add --key KEY, or set ERAF_KEY_FILE.',
    )
  } catch (error) {
    if (hasCode(error, 'no_matching_key', 'sealed') && !differs(look)) return undefined
    throw error
  }
}

/** Refuses to drop what may be a device's own key, only because its record or its CA was not found. */
async function refuseLockOut(
  container: Container,
  unlisted: RecipientInfo[],
  access: Access,
  survey: Survey,
): Promise<void> {
  const slots = unlisted.filter((slot) => access.mayBeOwnKey(slot))
  const device = slots.length > 0 ? await deviceIn(container) : undefined
  if (!device) return
  const certificate = 'certificate' in device ? device.certificate : undefined
  const canHaveRow = certificate ? !certificate.isAuthority : container.named.has('url')
  const isKnown = await access.devices.knows(device)
  const claimed = isKnown ? (await access.devices.claimedKeysOf('', container)).map(keyIdOf) : []
  for (const slot of slots) {
    // A key from a row's `to` looks like anyone's. Without the record, only the history can show it to be a person's.
    const mayBeOwn = isKnown
      ? claimed.includes(slot.hint)
      : certificate?.keyFingerprint.startsWith(slot.hint) ||
        (canHaveRow && (!(await survey.wasListed(slot, access)) || (await access.devices.hasMoved())))
    if (!mayBeOwn) continue
    throw new ErafError(
      'access_mismatch',
      `${recipientLabel(slot)} may be this device's own key, and ${isKnown ? 'its CA is not beside the record' : 'no record of it was found'}.`,
      `${isKnown ? "Put the CA's file there" : 'Name the record with --record'}, or drop the key with 'eraf access sync --replace'.`,
    )
  }
}

/** By key ID. A sync keeps a device's own keys, and adds none. */
function ownKeysAmong(slots: RecipientInfo[], ownKeys: Recipient[], access: Access): Map<string, Recipient> {
  const known = access.keyringWith(ownKeys)
  const own = new Map<string, Recipient>()
  for (const slot of slots) {
    const key = access.mayBeOwnKey(slot) && known.find(slot)?.key
    if (key) own.set(slot.hint, key)
  }
  return own
}
