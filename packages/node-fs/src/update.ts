import type { Stats } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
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
import { toBytes } from '@eraf/core/utils'
import { fill, isUnchanged, keepOwner, replace } from './disk/commit.js'
import { type FilePath, toPath } from './disk/paths.js'
import { readRegular } from './disk/read.js'
import { checkFunction, explained, notRegular, rootCertificateLost } from './errors.js'
import type { Claim } from './lock/claim.js'
import { type LockOptions, withLock } from './lock/lock.js'
import { serialize } from './save.js'

/** Returns the file's new content, or `undefined` to leave it as it is. */
export type BytesChange = (bytes: Bytes) => MaybePromise<BytesOrText | undefined>

/** With `keys` the file must be sealed. Without, it must be plain, and `to` seals it. */
export interface UpdateOptions extends Partial<ResealOptions>, LockOptions {
  /** Whether to write text. Unless set, the file stays as it is. */
  armor?: boolean
}

/**
 * Reads, changes and replaces a file under its lock, keeping its mode and owner and following symbolic links.
 * If another writer got in meanwhile, `change` is called again with the newer content.
 */
export async function updateBytes(path: FilePath, change: BytesChange, options?: LockOptions): Promise<void> {
  const file = toPath(path)
  checkFunction(change, 'change')
  const target = await explained('change', file, regularTarget(file))
  await withLock(file, target, options, async (claim) => {
    const { bytes, stats } = await explained('change', file, readRegular('change', file, target))
    const changed = await change(bytes)
    if (changed === undefined) return true
    return explained('change', file, commit(claim, file, target, toBytes(changed, 'The new content'), stats))
  })
}

async function regularTarget(file: string): Promise<string> {
  if (!(await stat(file)).isFile()) throw notRegular('change', file)
  return realpath(file)
}

async function commit(claim: Claim, file: string, target: string, bytes: Uint8Array, old: Stats): Promise<boolean> {
  await keepOwner(claim, file, old)
  await fill(claim, bytes, old.mode & 0o7777)
  // Editors and `cp` know nothing of the lock.
  return (await isUnchanged(target, old)) && replace(claim, target)
}

/**
 * Edits a container in place, as `updateBytes` does; a sealed one as `reseal` does. A change that throws writes nothing.
 * The container that `change` is given is wiped afterwards; `clone` it to keep it.
 */
export async function update(path: FilePath, change: Change | undefined, options?: UpdateOptions): Promise<void> {
  const file = toPath(path)
  if (change !== undefined) checkFunction(change, 'change')
  const scratch: Uint8Array[] = []
  const edit = async (bytes: Bytes): Promise<BytesOrText> => {
    scratch.push(bytes)
    if (options?.keys !== undefined) return resealFile(bytes, change, options as ResealOptions)
    const edited = await editPlain(file, bytes, change, options)
    scratch.push(edited)
    return edited
  }
  try {
    await updateBytes(file, edit, options)
  } finally {
    for (const bytes of scratch) bytes.fill(0)
  }
}

export async function resealFile(
  bytes: Bytes,
  change: Change | undefined,
  options: ResealOptions & { armor?: boolean },
): Promise<BytesOrText> {
  const sealed = await reseal(bytes, change, options)
  if (options.armor === undefined) return sealed
  return options.armor ? armor(sealed) : dearmor(sealed)
}

async function editPlain(
  file: string,
  bytes: Bytes,
  change: Change | undefined,
  options: UpdateOptions | undefined,
): Promise<Uint8Array> {
  const binary = dearmor(bytes)
  const container = decode(binary)
  try {
    const returned = await change?.(container)
    const result = returned instanceof Container ? returned : container
    if (result.notices.includes('root_certificate_lost')) throw rootCertificateLost('change', file)
    // A registry and a limit are also for opening, so they alone do not ask for sealing.
    const { registry, passphraseLimit, newContext, ...rest } = options ?? {}
    const sealing = { ...rest, ...(rest.to && { registry, passphraseLimit }), context: newContext ?? rest.context }
    return await serialize(result, { ...sealing, armor: rest.armor ?? binary !== bytes })
  } finally {
    container.wipe()
  }
}
