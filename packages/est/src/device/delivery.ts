// Hands a certificate on to the programs that use it: their files, and then the reload.
import { existsSync } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type Container, ErafError } from '@eraf/core'
import { save, saveFileSet } from '@eraf/node-fs'
import { tlsFiles } from '@eraf/x509'
import { NEXT_KEY_FIELD } from './fields.js'

export class Delivery {
  /** An empty file that says that a reload is owed. It is written first, so that no kill or restart forgets that. */
  readonly #marker: string
  readonly #folder: string | undefined
  readonly #reload: (() => unknown) | undefined

  constructor(path: string, folder: string | undefined, reload: (() => unknown) | undefined) {
    this.#marker = `${path}.reload`
    this.#folder = folder
    this.#reload = reload
  }

  /** Call it before anything that the programs read is replaced. */
  async oweReload(): Promise<void> {
    if (this.#reload) await save(this.#marker, '')
  }

  /** Makes the folder match the container. Returns whether it had to. */
  async writeFiles(container: Container, onWarning: (message: string) => void): Promise<boolean> {
    const folder = this.#folder
    if (folder === undefined) return false
    // `eraf export` also writes a file for each named field. Where it has, those must not go with the next version.
    const exported = [...container.named]
      .filter(([name]) => name !== NEXT_KEY_FIELD && existsSync(join(folder, name)))
      .map(([name, content]) => [name, { content, isSecret: true }] as const)
    const files = new Map<string, { content: Uint8Array; isSecret: boolean } | undefined>([
      ...exported,
      ...(await tlsFiles(container)),
    ])
    const matches = [...files].map(async ([name, file]) => {
      const present = await readFile(join(folder, name)).catch(() => undefined)
      return !file || present?.equals(file.content)
    })
    if ((await Promise.all(matches)).every(Boolean)) return false
    await this.oweReload()
    await saveFileSet(folder, files, { onWarning })
    return true
  }

  /** Returns whether a reload was owed. */
  async reload(): Promise<boolean> {
    if (!this.#reload || !existsSync(this.#marker)) return false
    try {
      await this.#reload()
    } catch (cause) {
      const why = cause instanceof ErafError ? cause.reason : cause instanceof Error ? cause.message : ''
      throw new ErafError('reload_failed', `The reload failed. ${why}`.trim(), 'It will be run again.', { cause })
    }
    await rm(this.#marker, { force: true })
    return true
  }
}
