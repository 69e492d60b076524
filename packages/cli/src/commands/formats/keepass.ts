// KeePass, the one source that has several credentials.
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { listSome } from '@eraf/core/internal'
import { type ImportedEntry, openKdbx, toKdbx } from '@eraf/kdbx'
import { readProtected } from '../../io/input.js'
import { about, UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import { checkOutput, type OutputFlags, outputFolder, writeOutput } from '../shared/output.js'
import { Sealer, type SealFlags } from '../shared/seal.js'
import type { ReadRequest, WriteRequest } from './request.js'
import { applySelection } from './selection.js'

async function open(bytes: Uint8Array, { sourceKey, passphrase }: ReadRequest): ReturnType<typeof openKdbx> {
  const keyFile = sourceKey ? await readProtected(sourceKey) : undefined
  return openKdbx(bytes, { keyFile, passphrase, onProgress })
}

/** The entry that --entry names, or the only one. */
export async function readEntry(bytes: Uint8Array, request: ReadRequest): Promise<Container> {
  const { entry } = request
  const database = await open(bytes, request)
  const names = database.entries.map(({ path }) => path)
  if (entry === undefined && names.length > 1) {
    const hint = 'Choose one with --entry Group/Title, take all with --all -o FOLDER, or see them with --list.'
    throw new UsageError(`The database has ${names.length} entries: ${listSome(names)}.`, hint)
  }
  const imported = await database.toContainer(entry, { onProgress })
  if (entry === undefined) warnOfBin(database)
  if (warnOfEntry(imported) || entry !== undefined) return imported.container
  const hint = `To take the rest of it, add --entry '${imported.entry.path}'.`
  throw new ErafError('fields_lost', 'A part of the entry cannot be imported.', hint)
}

export async function listEntries(bytes: Uint8Array, args: ReadRequest & OutputFlags): Promise<void> {
  checkOutput(args)
  const { entries } = await about(args.source, () => open(bytes, args))
  await writeOutput(args, entries.map(({ path }) => `${path}\n`).join(''))
}

export async function importAll(bytes: Uint8Array, args: ReadRequest & OutputFlags & SealFlags): Promise<void> {
  const folder = outputFolder(args, '--all')
  const database = await about(args.source, () => open(bytes, args))
  const entries = await database.toContainers({ onProgress })
  warnOfBin(database)
  const partial = entries.filter((entry) => !warnOfEntry(entry)).length
  const sealer = new Sealer(args)
  // Everything that can be refused comes before the first write.
  const files = new Map<string, BytesOrText>()
  for (const { entry, container } of entries) {
    const path = join(folder, entry.fileName)
    checkOutput(args, path)
    files.set(path, await sealer.serialize(container, path))
    container.wipe()
  }
  // If this fails, the first write says what is wrong with the folder.
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(() => {})
  for (const [output, content] of files) await writeOutput({ output, force: args.force }, content)
  if (partial === 0) return
  const reason = `All ${entries.length} entries were written, but ${partial} of them only in part.`
  throw new ErafError('fields_lost', reason, 'Keep the database, or save what the warnings name in another way.')
}

function warnOfBin({ recycled }: { recycled: number }): void {
  if (recycled > 0) warn(`The recycle bin was not imported. Entries in it: ${recycled}.`)
}

/** Returns whether the container has all of the entry. */
function warnOfEntry({ entry, skipped, warnings }: ImportedEntry): boolean {
  for (const { kind, name, reason } of skipped) {
    const what = kind === 'placeholder' ? `field ${name} holds a placeholder` : `${kind} ${name} was not imported`
    warn(`${entry.path}: the ${what}. ${reason}`)
  }
  for (const warning of warnings) warn(`${entry.path}: ${warning}`)
  return skipped.every(({ kind }) => kind === 'placeholder')
}

export async function write(containers: Map<string, Container>, request: WriteRequest): Promise<Uint8Array> {
  await applySelection(containers, request)
  const keyFile = request.targetKey ? await readProtected(request.targetKey) : undefined
  const passphrase = keyFile && !request.targetPassphraseFile ? undefined : request.passphrase
  return toKdbx([...containers.values()], { keyFile, passphrase, onProgress })
}
