import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import type { Container } from '@eraf/core'
import type { ImportedEntry, KdbxDatabase } from '@eraf/kdbx'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readKept, sourcePassphrase } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { onProgress, warn } from '../io/terminal.js'

/** By the signature that every version shares, so that the package is loaded only for such a file. */
export const isKeePass = (source: Uint8Array): boolean =>
  Buffer.from(source.subarray(0, 4)).toString('hex') === '03d9a29a'

/** A database on disk may be larger than any other input. */
export async function sizeLimitOf(path: string): Promise<number | undefined> {
  try {
    if (!(await stat(path)).isFile() || !isKeePass(await buffer(createReadStream(path, { end: 3 })))) return undefined
  } catch {
    // Reading it says what is wrong.
    return undefined
  }
  return (await import('@eraf/kdbx')).KDBX_LIMITS.size
}

export async function openDatabase(source: Uint8Array, args: Arguments): Promise<KdbxDatabase> {
  const { openKdbx } = await import('@eraf/kdbx')
  const keyFile = args.has('source-key') ? await readKept(args.required('source-key')) : undefined
  const name = nameOf(args.positional(0))
  return about(name, () => openKdbx(source, { keyFile, passphrase: sourcePassphrase(args, name), onProgress }))
}

export async function importEntry(source: Uint8Array, args: Arguments): Promise<Container> {
  const database = await openDatabase(source, args)
  const paths = database.entries.map(({ path }) => path)
  if (!args.has('entry') && paths.length > 1) {
    throw new UsageError(
      `The database has ${paths.length} entries: ${paths.slice(0, 10).join(', ')}${paths.length > 10 ? ', …' : ''}.`,
      'Choose one with --entry Group/Title, take all with --all -o FOLDER, or see them with --list.',
    )
  }
  const imported = await database.toContainer(args.text('entry'), { onProgress })
  warnOfSkipped(imported)
  return imported.container
}

export async function importEntries(source: Uint8Array, args: Arguments): Promise<ImportedEntry[]> {
  const entries = await (await openDatabase(source, args)).toContainers({ onProgress })
  entries.forEach(warnOfSkipped)
  return entries
}

function warnOfSkipped({ entry, skipped }: ImportedEntry): void {
  for (const { kind, name, reason } of skipped) warn(`${entry.path}: the ${kind} ${name} was not imported. ${reason}`)
}
