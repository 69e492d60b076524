import { type Bytes, type Container, dearmor, decode, type UnsealOptions, unseal } from '@eraf/core'
import { invalidArgument, readOptions, UNSEAL_OPTIONS } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { type FilePath, toPath } from './disk/paths.js'
import { limitOf, readAnything } from './disk/read.js'
import { explained } from './errors.js'

/** With `keys` the file must be sealed; without, it must be plain. */
export type LoadOptions = Partial<UnsealOptions>

/** Reads a file, pipe or device into new memory. Past `maxBytes` (8 MiB) it stops with `too_large`. */
export async function readFileBytes(path: FilePath, options?: { maxBytes?: number }): Promise<Bytes> {
  checkOptions(options, ['maxBytes'])
  const file = toPath(path)
  return explained('read', file, readAnything(file, limitOf(options?.maxBytes)))
}

/** Reads a container, binary or armored. With `keys` it unseals, and so refuses a plain file. */
export async function load(path: FilePath, options?: LoadOptions): Promise<Container> {
  const opening = readOptions(options, UNSEAL_OPTIONS)
  return openBytes(await readFileBytes(path), opening)
}

export async function openBytes(bytes: Uint8Array, options: LoadOptions): Promise<Container> {
  if (options.keys !== undefined) return unseal(bytes, options as UnsealOptions)
  const binary = dearmor(bytes)
  // The container's `wipe` reaches only the bytes that it views, not the armor that they came from.
  if (binary !== bytes) bytes.fill(0)
  const container = decode(binary)
  if (options.context === undefined) return container
  container.wipe()
  throw invalidArgument(
    'A plain file is bound to no `context`.',
    'Give `keys` to require a sealed file, or leave it out.',
  )
}
