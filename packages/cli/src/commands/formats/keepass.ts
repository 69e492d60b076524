import { type ImportedEntry, KDBX_LIMITS, openKdbx, toKdbx } from '@eraf/kdbx'
import { UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import type { Reader, Writer } from './row.js'

export const MAX_BYTES = KDBX_LIMITS.size

export const readDatabase: Reader = async (source, { has, text, file, passphrase }) => {
  const keyFile = has('source-key') ? await file('source-key') : undefined
  const database = await openKdbx(source, { keyFile, passphrase, onProgress })
  const names = database.entries.map(({ path }) => path)
  return {
    names,
    async one() {
      if (!has('entry') && names.length > 1) {
        throw new UsageError(
          `The database has ${names.length} entries: ${names.slice(0, 10).join(', ')}${names.length > 10 ? ', …' : ''}.`,
          'Choose one with --entry Group/Title, take all with --all -o FOLDER, or see them with --list.',
        )
      }
      const imported = await database.toContainer(text('entry'), { onProgress })
      warnOfSkipped(imported)
      return imported.container
    },
    async all() {
      const entries = await database.toContainers({ onProgress })
      entries.forEach(warnOfSkipped)
      if (database.recycled > 0) warn(`The recycle bin was not imported. Entries in it: ${database.recycled}.`)
      return entries.map(({ entry, container }) => ({ fileName: entry.fileName, container }))
    },
  }
}

function warnOfSkipped({ entry, skipped }: ImportedEntry): void {
  for (const { kind, name, reason } of skipped) {
    const what =
      kind === 'placeholder' ? `the field ${name} holds a placeholder` : `the ${kind} ${name} was not imported`
    warn(`${entry.path}: ${what}. ${reason}`)
  }
}

export const writeDatabase: Writer = async (containers, { has, file, passphrase }) => {
  const keyFile = has('target-key') ? await file('target-key') : undefined
  const isKeyFileAlone = keyFile && !has('target-passphrase-file')
  return toKdbx(containers, { keyFile, passphrase: isKeyFileAlone ? undefined : passphrase, onProgress })
}
