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
  secretNames,
} from '@eraf/core'
import { checkTypes, copyBytes, invalidArgument, RESEAL_OPTIONS, readOptions, rearmor } from '@eraf/core/internal'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { finish, replaceIfUnchanged } from './disk/commit.js'
import { keepAccess, type OldFile } from './disk/keep-access.js'
import { type FilePath, toPath } from './disk/paths.js'
import { realPath } from './disk/platform.js'
import { limitOf, readRegular } from './disk/read.js'
import { checkFunction, explained, notRegular, rootCertificateLost } from './errors.js'
import type { Claim } from './lock/claim.js'
import { type LockOptions, withClaim } from './lock/lock.js'
import { toFileBytes } from './save.js'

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
  /** Allows a plain file to get its first secret. */
  plain?: boolean
}

export const UPDATING = ['lockTimeout', 'ignoreAcl', 'maxBytes']

/**
 * Reads, changes and replaces a file under its lock, keeping its mode, owner and ACL and following symbolic links.
 * If another writer changed it meanwhile, `change` runs again on the newer content. Unchanged content is not written.
 */
export async function updateBytes(path: FilePath, change: BytesChange, options?: UpdateBytesOptions): Promise<void> {
  const file = toPath(path)
  checkFunction(change, 'change')
  const { lockTimeout, ignoreAcl = false, maxBytes } = readOptions(options, UPDATING)
  checkTypes('boolean', { ignoreAcl })
  const limit = limitOf(maxBytes)
  const target = await explained('change', file, regularTarget(file))
  await withClaim(file, target, lockTimeout, async (claim) => {
    const { bytes, stats } = await explained('change', file, readRegular('change', file, target, limit))
    let content: Uint8Array | undefined
    try {
      // Copies both ways: `change` may edit what it is given, and reuse what it returns.
      const changed = await change(bytes.slice())
      if (changed === undefined) return true
      content = copyBytes(changed, 'The content')
      if (equalBytes(content, bytes)) return true
      return await explained('change', file, commit(claim, { name: file, path: target, stats }, content, ignoreAcl))
    } finally {
      bytes.fill(0)
      content?.fill(0)
    }
  })
}

async function regularTarget(file: string): Promise<string> {
  if (!(await stat(file)).isFile()) throw notRegular('change', file)
  return realPath(file)
}

async function commit(claim: Claim, old: OldFile, content: Uint8Array, ignoreAcl: boolean): Promise<boolean> {
  await claim.handle.writeFile(content)
  if (!(await keepAccess(claim, old, ignoreAcl))) return false
  await finish(claim, old.stats.mode & 0o7777)
  return replaceIfUnchanged(claim, old.path, old.stats)
}

/**
 * Edits a container in place, as `updateBytes` does; a sealed one as `reseal` does. If `change` throws, nothing is
 * written. The container that `change` is given is wiped afterwards; `clone` it to keep it.
 */
export async function update(path: FilePath, change: Change | undefined, options?: UpdateOptions): Promise<void> {
  const file = toPath(path)
  checkTypes('function', { change })
  const settings = readOptions(options, [...RESEAL_OPTIONS, ...UPDATING, 'armor', 'plain'])
  const { lockTimeout, ignoreAcl, maxBytes, armor: armored, plain, ...resealing } = settings
  checkTypes('boolean', { armor: armored, plain })
  // Without a change, the point is to seal again.
  const { keys, skipUnchanged = change !== undefined } = resealing
  const scratch: Uint8Array[] = []
  const edit = async (bytes: Bytes): Promise<Uint8Array> => {
    scratch.push(bytes)
    const edited =
      keys === undefined
        ? await editPlain(file, bytes, change, resealing, plain)
        : await reseal(bytes, change, { ...resealing, keys, skipUnchanged })
    const content = inForm(bytes, edited, armored)
    scratch.push(edited, content)
    return content
  }
  try {
    await updateBytes(file, edit, { lockTimeout, ignoreAcl, maxBytes })
  } finally {
    for (const bytes of scratch) bytes.fill(0)
  }
}

async function editPlain(
  file: string,
  bytes: Bytes,
  change: Change | undefined,
  options: Partial<ResealOptions>,
  plain: boolean | undefined,
): Promise<Uint8Array> {
  const { to, suite, clear, context, newContext, registry, passphraseLimit, keyring, add, remove } = options
  if (add || remove || (keyring && !to)) {
    throw invalidArgument('`add`, `remove` and `keyring` are for a sealed file.', 'Pass its `keys`, or use `to`.')
  }
  // A registry and a limit are also for opening, so they alone do not ask for sealing.
  const sealing = {
    suite,
    clear,
    context: newContext ?? context,
    ...('to' in options && { to, registry, passphraseLimit }),
  }
  // The container views what it is decoded from, and `bytes` must stay as they are.
  const container = decode(bytes.slice())
  try {
    const heldSecret = secretNames(container).length > 0
    const returned = await change?.(container)
    const result = returned instanceof Container ? returned : container
    if (result.notices.includes('root_certificate_lost')) throw rootCertificateLost('change', file)
    return await toFileBytes(file, result, sealing, plain || heldSecret)
  } finally {
    container.wipe()
  }
}

/** A container in new memory, in the form that was asked for, or else in that of `original` with the text around it. */
export function inForm(original: Bytes, container: Uint8Array, armored: boolean | undefined): Uint8Array {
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
