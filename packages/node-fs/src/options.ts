import { type Container, ErafError, type SealOptions, secretNames } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions, printable } from '@eraf/core/utils'

/** A checked copy. */
export function readOptions<Options extends object>(
  options: Options | undefined,
  known: readonly string[],
): Partial<Options> {
  checkOptions(options, known)
  return copyOptions(options ?? {})
}

/** A copy with lists and bytes of its own, so that the caller may reuse theirs while we wait for the disk. */
export function copyOptions<Options extends object>(options: Options): Options {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, copyOf(name, value)])) as Options
}

function copyOf(name: string, value: unknown): unknown {
  if (Array.isArray(value)) return [...value]
  if (value instanceof Uint8Array) return new Uint8Array(value)
  if (value instanceof ArrayBuffer) return value.slice(0)
  return name === 'passphraseLimit' ? structuredClone(value) : value
}

/** Text such as 'false' would count as true. */
export function checkBooleans(options: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(options)) {
    if (typeof (value ?? false) !== 'boolean') throw invalidArgument(`\`${name}\` is not valid.`, 'Use true or false.')
  }
}

/** Whether the caller means to seal. Half a request is refused: it must never yield a plain file. */
export function wantsSealing(options: Partial<SealOptions>): options is SealOptions {
  if (Array.isArray(options.to) && options.to.length > 0) return true
  if (!('to' in options) && Object.values(options).every((value) => value === undefined)) return false
  throw invalidArgument(
    'There are options for sealing, but `to` lists no recipient.',
    'List the recipients, or leave out every sealing option to write a plain file.',
  )
}

export function refusePlainSecrets(file: string, container: Container): void {
  const names = secretNames(container)
  if (names.length === 0) return
  throw new ErafError(
    'plain_secret',
    `${printable(file)} would hold ${names.length > 3 ? `${names.length} secrets` : names.join(', ')} unsealed.`,
    'Pass { to: [recipient] } to seal it, or { plain: true } if whoever has the file may read it.',
  )
}
