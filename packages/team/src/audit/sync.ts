import { dirname } from 'node:path'
import type { Container, Holder, Inspection, Recipient, RecipientInfo, UnsealOptions } from '@eraf/core'
import { ErafError, FIELDS, inspect, seal, secretNames, unsealWithHolders } from '@eraf/core'
import { ifRefused, keyIdOf, readOptions, rearmor } from '@eraf/core/internal'
import { equalBytes, sha256 } from '@eraf/core/utils'
import { clearAbandonedLocks, type FilePath, readFileBytes, updateBytes } from '@eraf/node-fs'
import { inOrder, toPaths } from '@eraf/node-fs/internal'
import type { Access } from '../access/access.js'
import { accessMismatch } from '../access/errors.js'
import { refuseGoDamage } from '../go-sdk.js'
import { isShared, labelsOf } from '../labels.js'
import { differs, Survey, type SurveyOptions } from './survey.js'

/** Options of `syncAccess`. Only files that differ need `keys`. */
export interface SyncOptions extends SurveyOptions, Partial<Pick<UnsealOptions, 'keys' | 'context'>> {
  /** Also drops secret keys and passphrases, which no access file can list, and keys of devices that no record has. */
  replace?: boolean
  /** Seals plain fields that look encrypted by the Go SDK as they are. */
  asIs?: boolean
  /** Writes nothing, and calls no service to seal. */
  dryRun?: boolean
  /** Called for each change before it is written, so that a kill loses no part of the list of secrets to replace. */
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
  /** The field that becomes clear, so that a check can tell which device's own key the file is sealed to. */
  shows: 'certificate' | 'username' | undefined
  /** The names of its secrets. Whoever loses access could read these. */
  secrets: string[]
}

/** What became of one file. `uncovered` is a file that has no access file. */
export type SyncResult =
  | { file: string; status: 'synced'; change: AccessChange }
  | { file: string; status: 'matches' | 'uncovered' }
  | { file: string; status: 'failed'; error: Error }

/** A file's result, once `write` has succeeded. */
type Plan = SyncResult & { write?: () => Promise<void> }

type Opened = { container: Container; holders: Holder[] }

const OPTIONS = ['accessFiles', 'keyring', 'keys', 'context', 'replace', 'asIs', 'dryRun', 'onChange']
/** Files that are written together share a flush of their folder, and one run of the program that reads ACLs. */
const BATCH = 64

/**
 * Seals each container in these files and folders to exactly those whom its access file lists, and to a device's own
 * keys that it has already. A file that matches is left alone, so a run can be repeated. A bad file does not end the run.
 */
export function syncAccess(paths: Iterable<FilePath>, options?: SyncOptions): AsyncGenerator<SyncResult, void> {
  // A generator's body starts only when a result is asked for, and the arguments must be copied now.
  return syncAll(toPaths(paths), readOptions(options, OPTIONS))
}

async function* syncAll(paths: string[], options: SyncOptions): AsyncGenerator<SyncResult, void> {
  const survey = new Survey(options)
  const files = await survey.files(paths)
  // A killed run may leave locks on files that it had finished. No later write would clear those.
  const folders = options.dryRun ? [] : new Set(files.map(dirname))
  for (const folder of folders) await clearAbandonedLocks(folder).catch(ifRefused(undefined))

  const failed = (file: string, error: Error): SyncResult => ({ file, status: 'failed', error })
  const plan = (file: string): Promise<Plan> => planFile(file, survey, options).catch((error) => failed(file, error))
  const carryOut = async ({ write, ...result }: Plan): Promise<SyncResult> =>
    (await write?.().catch((error) => failed(result.file, error))) ?? result
  // Each batch is written while the next is sealed.
  let writing: Promise<SyncResult>[] = []
  try {
    for (let start = 0; start < files.length; start += BATCH) {
      const plans: Plan[] = []
      for await (const each of inOrder(files.slice(start, start + BATCH), plan)) plans.push(each)
      yield* writing
      for (const each of plans) if (each.status === 'synced') options.onChange?.(each.change)
      writing = plans.map(carryOut)
    }
    yield* writing
  } finally {
    // A caller who stops early may exit next.
    await Promise.all(writing)
  }
}

async function planFile(file: string, survey: Survey, options: SyncOptions): Promise<Plan> {
  const access = await survey.accessFiles.of(file)
  if (!access) return { file, status: 'uncovered' }
  const old = await readFileBytes(file)
  let opened: Opened | undefined
  try {
    const info = inspect(old, { keyring: access.keyring })
    const findings = await survey.compare(file, info, access)
    const otherKeys = info.recipients.filter((slot) => access.mayBeOwnKey(slot))
    if (differs(findings)) opened = await open(old, info, access, options)
    else if (otherKeys.length > 0) {
      // Its unlisted keys seem to be a device's. If a key opens the file, its content confirms that.
      opened = await open(old, info, access, options).catch(ifRefused(undefined, 'no_matching_key', 'sealed'))
    }
    if (!opened) return { file, status: 'matches' }

    const { container, holders } = opened
    const { ownKeys, field } = await findOwnKeys(container, otherKeys, access, survey, options)
    const { unlisted, repeated, missing } = access.drift(info.recipients, ownKeys)
    const ownKeyFailsCheck = findings.unlisted.some(({ hint }) => ownKeys.map(keyIdOf).includes(hint))
    const shows = field && ownKeyFailsCheck && !info.fields[field] ? field : undefined
    const wasPlain = info.format === 'plain'
    const lost = await survey.named([...unlisted, ...repeated], access)
    if (!wasPlain && !shows && lost.length + missing.length === 0) return { file, status: 'matches' }

    const lostOwnKey = info.recipients.some((slot, index) => holders[index]?.key && unlisted.includes(slot))
    const change = { file, gained: missing, lost, lostOwnKey, wasPlain, shows, secrets: secretNames(container) }
    if (options.dryRun) return { file, status: 'synced', change }

    const to = [...access.recipients, ...ownKeys]
    const clear = wasPlain ? [] : FIELDS.filter((name) => name in info.fields || name === shows)
    const next = rearmor(old, await seal(container, { to, clear, suite: info.suiteId, context: options.context }))
    const oldHash = sha256([old])
    return { file, status: 'synced', change, write: () => replaceUnchanged(file, oldHash, next) }
  } finally {
    opened?.container.wipe()
    old.fill(0)
  }
}

async function open(
  bytes: Uint8Array,
  { format, container, recipients }: Inspection,
  { keyring }: Access,
  { keys = [], context, replace, asIs }: SyncOptions,
): Promise<Opened> {
  if (format === 'plain' && container) {
    refuseGoDamage(container, asIs)
    return { container, holders: [] }
  }
  const shared = recipients.filter(isShared)
  if (shared.length > 0 && replace !== true) {
    throw accessMismatch(
      `The file is also sealed to ${labelsOf(shared)}, which no access file can list.`,
      "If nobody needs that any more, run 'eraf access sync --replace'. Or else move the file out of this folder.",
    )
  }
  if (keys.length > 0) return unsealWithHolders(bytes, { keys, context, keyring })
  const hint = 'Add --key KEY, or set ERAF_KEY_FILE.'
  throw new ErafError('sealed', 'The file must be sealed again, and no key was given.', hint)
}

/** The keys among these unlisted slots that are the device's own. A sync keeps those, and adds none. */
async function findOwnKeys(
  container: Container,
  slots: RecipientInfo[],
  access: Access,
  survey: Survey,
  { keys = [], replace }: SyncOptions,
): Promise<{ ownKeys: Recipient[]; field?: AccessChange['shows'] }> {
  if (slots.length === 0) return { ownKeys: [] }
  const records = await access.records()
  const known = access.keyringWith(await records.ownKeysOf(container, keys))
  const dropped = slots.filter((slot) => !known.find(slot))
  const wasListed = async ({ hint }: RecipientInfo): Promise<boolean> => (await survey.formerNames(access)).has(hint)
  if (replace !== true) await records.refuseLockOut(container, dropped, wasListed)
  const ownKeys = new Set(slots.flatMap((slot) => known.find(slot)?.key ?? []))
  return { ownKeys: [...ownKeys], field: records.identifyingField(container) }
}

function replaceUnchanged(file: string, oldHash: Uint8Array, next: Uint8Array): Promise<void> {
  return updateBytes(file, (bytes) => {
    if (equalBytes(sha256([bytes]), oldHash)) return next
    throw new ErafError('changed', 'Someone changed the file meanwhile.', "Run 'eraf access sync' again.")
  })
}
