// By polling: change events do not cross network mounts, and do not follow a link that is swapped further up the path.
import { stat } from 'node:fs/promises'
import { isAbsolute, resolve, sep } from 'node:path'
import { type Container, ErafError, type MaybePromise } from '@eraf/core'
import { sha256 } from '@eraf/core/utils'
import { type FilePath, toPath } from './disk/paths.js'
import { isWindows } from './disk/platform.js'
import { readRegular, versionOf } from './disk/read.js'
import { checkFunction, explained, invalidArgument, rootCertificateLost } from './errors.js'
import { type LoadOptions, openBytes } from './load.js'
import { snapshot } from './snapshot.js'

/** How to open the file, and where its faults go. */
export interface WatchOptions extends LoadOptions {
  /** Gets each fault once, and whatever `onChange` throws. Unless set, they become process warnings. */
  onError?: (error: Error) => MaybePromise<unknown>
  /** Milliseconds between looks at the file. 250 unless set. */
  interval?: number
}

/** A running `watch`. It keeps the process alive until it is closed. */
export interface Watcher {
  /** No callback starts after this. */
  close(): void
}

/** Timestamps can be as coarse as 2 s, so a second write within that time may leave them as they were. */
const SETTLE_MS = 2500
const RETRY_MS = 2500

/** Calls `onChange` with the file's container, first as it is now and then whenever its content changes. */
export function watch(
  path: FilePath,
  onChange: (container: Container) => MaybePromise<unknown>,
  options?: WatchOptions,
): Watcher {
  const file = toPath(path)
  const { onError = warn, interval = 250 } = options ?? {}
  checkFunction(onChange, 'onChange')
  checkFunction(onError, 'onError')
  if (!(interval >= 1 && interval < 2 ** 31)) {
    throw invalidArgument('`interval` is not valid.', 'Use a positive number of milliseconds.')
  }
  const next = changesOf(file, snapshot(options))
  let closed = false
  let timer: NodeJS.Timeout | undefined

  const look = async (): Promise<void> => {
    try {
      const container = await next()
      if (closed) container?.wipe()
      else if (container) await onChange(container)
    } catch (error) {
      try {
        if (!closed) await onError(error as Error)
      } catch (thrown) {
        warn(thrown)
      }
    }
    if (!closed) timer = setTimeout(look, interval)
  }
  void look()
  return {
    close() {
      closed = true
      clearTimeout(timer)
    },
  }
}

/** The process may change its folder later. Only Windows cancels a `..` against a link before it, as `resolve` does. */
function absolute(file: string): string {
  if (isWindows()) return resolve(file)
  return isAbsolute(file) ? file : process.cwd() + sep + file
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : 'A callback of watch threw something other than an Error.')
}

/** A function that yields the container, or throws the fault, if that is news since it was last called. */
function changesOf(file: string, options: LoadOptions | undefined): () => Promise<Container | undefined> {
  const path = absolute(file)
  let version: { id: string; readUntil: number; settled: boolean } | undefined
  /** A digest of the content last seen, or the message of the fault that kept it from being read. */
  let seen: string | undefined
  let retryAt = Infinity
  let hadRoot = false

  const readIfTouched = async (): Promise<Uint8Array | undefined> => {
    const now = performance.now()
    const id = versionOf(await stat(path))
    if (id !== version?.id) version = { id, readUntil: now + SETTLE_MS, settled: false }
    else if (version.settled && now < retryAt) return undefined
    version.settled = now > version.readUntil
    return (await readRegular('read', file, path)).bytes
  }

  return async () => {
    let bytes: Uint8Array | undefined
    try {
      bytes = await explained('read', file, readIfTouched())
    } catch (error) {
      version = undefined
      if (seen === (error as Error).message) return undefined
      seen = (error as Error).message
      throw error
    }
    if (!bytes) return undefined
    const digest = sha256([bytes]).join()
    const isRetry = digest === seen
    if (isRetry && performance.now() < retryAt) return void bytes.fill(0)
    seen = digest
    retryAt = Infinity
    try {
      const container = await openBytes(bytes, options)
      // A plain file that is cut just before its root certificate still decodes.
      if (hadRoot && container.notices.includes('root_certificate_lost')) throw rootCertificateLost('read', file)
      hadRoot = container.has('rootCertificate')
      return container
    } catch (error) {
      bytes.fill(0)
      // Not the file's fault but a key's, as when a KMS is down: the same content may open later.
      if (!(error instanceof ErafError)) retryAt = performance.now() + RETRY_MS
      if (isRetry && !(error instanceof ErafError)) return undefined
      throw error
    }
  }
}
