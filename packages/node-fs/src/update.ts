import { stat } from 'node:fs/promises'
import {
  armor,
  type Bytes,
  type BytesOrText,
  type Change,
  Container,
  dearmor,
  decode,
  type MaybePromise,
  type ResealOptions,
  reseal,
} from '@eraf/core'
import { equalBytes, pickOptions, RESEAL_OPTIONS, rearmor, toBytes, utf8 } from '@eraf/core/utils'
import { sharingLooks } from './disk/acl.js'
import { fill, finish, replaceOnce } from './disk/commit.js'
import { keepAccess, type OldFile } from './disk/keep-access.js'
import { type FilePath, toPath } from './disk/paths.js'
import { realPath } from './disk/platform.js'
import { limitOf, readRegular } from './disk/read.js'
import { checkFunction, explained, invalidArgument, notRegular, rootCertificateLost } from './errors.js'
import type { Claim } from './lock/claim.js'
import { type LockOptions, withLock } from './lock/lock.js'
import { serialize } from './save.js'
import { snapshot } from './snapshot.js'

/** Returns the file's new content, or `undefined` to leave it as it is. */
export type BytesChange = (bytes: Bytes) => MaybePromise<BytesOrText | undefined>

/** How long to wait for the file, and what to keep of it. */
export interface UpdateBytesOptions extends LockOptions {
  /** Pass true if the file is known to have no ACL, where `getfacl` cannot be run to tell. */
  ignoreAcl?: boolean
  /** A larger file is refused with `too_large`. 8 MiB unless set. */
  maxBytes?: number
}

/** With `keys` the file must be sealed. Without, it must be plain, and `to` seals it. */
export interface UpdateOptions extends Partial<ResealOptions>, UpdateBytesOptions {
  /** Whether to write text. Unless set, the file stays as it is. */
  armor?: boolean
}

/**
 * Reads, changes and replaces a file under its lock, keeping its mode, owner and ACL and following symbolic links.
 * If another writer got in meanwhile, `change` is called again with the newer content. The same content is not written.
 */
export async function updateBytes(path: FilePath, change: BytesChange, options?: UpdateBytesOptions): Promise<void> {
  const file = toPath(path)
  checkFunction(change, 'change')
  const { lockTimeout, ignoreAcl = false } = options ?? {}
  if (typeof ignoreAcl !== 'boolean') throw invalidArgument('`ignoreAcl` is not valid.', 'Use true or false.')
  const maxBytes = limitOf(options)
  const target = await explained('change', file, regularTarget(file))
  const attempt = async (claim: Claim): Promise<boolean> => {
    const { bytes, stats } = await explained('change', file, readRegular('change', file, target, maxBytes))
    let content: Uint8Array | undefined
    try {
      // Copies both ways: `change` may edit what it is given, and reuse what it returns.
      const changed = await change(bytes.slice())
      if (changed === undefined) return true
      content = await serialize(toBytes(changed, 'The new content'))
      if (equalBytes(content, bytes)) return true
      return await explained('change', file, commit(claim, { name: file, path: target, stats }, content, ignoreAcl))
    } finally {
      bytes.fill(0)
      content?.fill(0)
    }
  }
  await sharingLooks(() => withLock(file, target, { lockTimeout }, attempt))
}

async function regularTarget(file: string): Promise<string> {
  if (!(await stat(file)).isFile()) throw notRegular('change', file)
  return realPath(file)
}

async function commit(claim: Claim, old: OldFile, content: Uint8Array, ignoreAcl: boolean): Promise<boolean> {
  await fill(claim, content)
  if (!(await keepAccess(claim, old, ignoreAcl))) return false
  await finish(claim, old.stats.mode & 0o7777)
  return replaceOnce(claim, old.path, old.stats)
}

/**
 * Edits a container in place, as `updateBytes` does; a sealed one as `reseal` does. A change that throws writes nothing.
 * The container that `change` is given is wiped afterwards; `clone` it to keep it.
 */
export async function update(path: FilePath, change: Change | undefined, options?: UpdateOptions): Promise<void> {
  const file = toPath(path)
  if (change !== undefined) checkFunction(change, 'change')
  if ((options as { dryRun?: unknown } | undefined)?.dryRun) {
    throw invalidArgument('`update` has no `dryRun`.', 'Use `rekeyFiles`, or `load` and `reseal`.')
  }
  const settings = snapshot(options)
  const scratch: Uint8Array[] = []
  const edit = async (bytes: Bytes): Promise<BytesOrText> => {
    scratch.push(bytes)
    if (settings?.keys !== undefined) {
      // Without a change, the point is to seal again.
      const { keys, skipUnchanged = change !== undefined } = settings
      return resealFile(bytes, change, { ...settings, keys, skipUnchanged })
    }
    const edited = await editPlain(file, bytes, change, settings)
    scratch.push(edited)
    return edited
  }
  try {
    await updateBytes(file, edit, settings)
  } finally {
    for (const bytes of scratch) bytes.fill(0)
  }
}

/** Never returns `bytes` itself, so the caller may zero those. */
export async function resealFile(
  bytes: Bytes,
  change: Change | undefined,
  options: ResealOptions & { armor?: boolean },
): Promise<Uint8Array> {
  const sealed = await reseal(bytes, change, pickOptions(options, RESEAL_OPTIONS))
  return inForm(bytes, sealed, options.armor)
}

async function editPlain(
  file: string,
  bytes: Bytes,
  change: Change | undefined,
  options: UpdateOptions | undefined,
): Promise<Uint8Array> {
  // The container views what it is decoded from, and `bytes` must stay as they are.
  const binary = dearmor(bytes.slice())
  const container = decode(binary)
  let edited: Uint8Array | undefined
  try {
    const returned = await change?.(container)
    const result = returned instanceof Container ? returned : container
    if (result.notices.includes('root_certificate_lost')) throw rootCertificateLost('change', file)
    // A registry and a limit are also for opening, so they alone do not ask for sealing.
    const { registry, passphraseLimit, newContext, ...rest } = options ?? {}
    const sealing = { ...rest, ...(rest.to && { registry, passphraseLimit }), context: newContext ?? rest.context }
    edited = await serialize(result, { ...sealing, armor: false })
    return inForm(bytes, edited, rest.armor)
  } finally {
    edited?.fill(0)
    binary.fill(0)
    container.wipe()
  }
}

/** A container in new memory, in the form that was asked for, or else in that of `original` with the text around it. */
function inForm(original: Bytes, container: Uint8Array, armored: boolean | undefined): Uint8Array {
  const [before, after] = [dearmor(original), dearmor(container)]
  const wasArmored = before !== original
  try {
    if (!(armored ?? wasArmored)) return after.slice()
    if (!wasArmored) return utf8(armor(after))
    return equalBytes(before, after) ? original.slice() : rearmor(original, after)
  } finally {
    if (wasArmored) before.fill(0)
  }
}
