// Passes a certificate on to the programs that use it: their files, and then the reload.
import { existsSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type Container, ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { type FileSet, save } from '@eraf/node-fs'
import { tlsFiles } from '@eraf/x509/internal'
import { NEXT_KEY_FIELD } from './device-file.js'

/** An empty file beside the container, which says that a reload is due. It outlasts a kill or a restart. */
const markerOf = (path: string): string => `${path}.reload`

/** Call it before anything that the programs read is replaced. */
export const scheduleReload = (path: string): Promise<void> => save(markerOf(path), '')

/** Returns whether a reload was due. */
export async function runScheduledReload(path: string, reload: () => unknown): Promise<boolean> {
  if (!existsSync(markerOf(path))) return false
  try {
    await reload()
  } catch (cause) {
    const detail = cause instanceof Error ? ` ${cause.message}` : ''
    throw new ErafError('reload_failed', `The reload failed.${detail}`, 'It will be run again.', { cause })
  }
  await rm(markerOf(path), { force: true })
  return true
}

/** All that the folder should hold, or `undefined` if it holds that already. */
export async function filesToWrite(folder: string, container: Container): Promise<FileSet | undefined> {
  // `eraf export` also writes a file for each named field. Those that exist must be in the folder's next version too.
  const exported = [...container.named]
    .filter(([name]) => name !== NEXT_KEY_FIELD && existsSync(join(folder, name)))
    .map(([name, content]) => [name, { content, isSecret: true }] as const)
  const files: FileSet = new Map([...exported, ...(await tlsFiles(container))])
  for (const [name, file] of files) {
    const present = await readFile(join(folder, name)).catch(() => undefined)
    if (file && !present?.equals(toBytes(file.content, name))) return files
  }
  return undefined
}
