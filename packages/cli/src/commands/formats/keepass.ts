import { ErafError } from '@eraf/core'
import { type ImportedEntry, KDBX_LIMITS, openKdbx, toKdbx } from '@eraf/kdbx'
import { readKept } from '../../io/input.js'
import { UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import type { Reader, WriterOfSeveral } from './request.js'
import { applySelection } from './selection.js'

export { isKdbx } from '@eraf/kdbx'

export const MAX_BYTES = KDBX_LIMITS.size

export const readDatabase: Reader = async (source, { sourceKey, entry, passphrase }) => {
  const keyFile = sourceKey ? await readKept(sourceKey) : undefined
  const database = await openKdbx(source, { keyFile, passphrase, onProgress })
  const names = database.entries.map(({ path }) => path)
  const warnOfBin = (): void => {
    if (database.recycled > 0) warn(`The recycle bin was not imported. Entries in it: ${database.recycled}.`)
  }
  return {
    names,
    async one() {
      if (entry === undefined && names.length > 1) {
        throw new UsageError(
          `The database has ${names.length} entries: ${names.slice(0, 10).join(', ')}${names.length > 10 ? ', …' : ''}.`,
          'Choose one with --entry Group/Title, take all with --all -o FOLDER, or see them with --list.',
        )
      }
      const imported = await database.toContainer(entry, { onProgress })
      if (entry === undefined) warnOfBin()
      if (warnOfEntry(imported) || entry !== undefined) return imported.container
      const hint = `To take the rest of it, add --entry '${imported.entry.path}'.`
      throw new ErafError('fields_lost', 'A part of the entry cannot be imported.', hint)
    },
    async all() {
      const entries = await database.toContainers({ onProgress })
      warnOfBin()
      return entries.map((one) => ({
        fileName: one.entry.fileName,
        container: one.container,
        isWhole: warnOfEntry(one),
      }))
    },
  }
}

/** Returns whether the container has all of the entry. */
function warnOfEntry({ entry, skipped, warnings }: ImportedEntry): boolean {
  for (const { kind, name, reason } of skipped) {
    const what =
      kind === 'placeholder' ? `the field ${name} holds a placeholder` : `the ${kind} ${name} was not imported`
    warn(`${entry.path}: ${what}. ${reason}`)
  }
  for (const warning of warnings) warn(`${entry.path}: ${warning}`)
  return skipped.every(({ kind }) => kind === 'placeholder')
}

export const writeDatabase: WriterOfSeveral = async (containers, request) => {
  await applySelection(containers, request)
  const keyFile = request.targetKey ? await readKept(request.targetKey) : undefined
  const passphrase = keyFile && !request.targetPassphraseFile ? undefined : request.passphrase
  return toKdbx([...containers.values()], { keyFile, passphrase, onProgress })
}
