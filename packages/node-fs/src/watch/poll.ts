// Polling, because change events do not cross network mounts, and miss a link that is swapped higher up the path.
import { stat } from 'node:fs/promises'
import { isAbsolute, resolve, sep } from 'node:path'
import { ErafError, type MaybePromise } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { sha256, toHex } from '@eraf/core/utils'
import { isWindows } from '../disk/platform.js'
import { readRegular, versionOf } from '../disk/read.js'
import { checkFunction, explained } from '../errors.js'

/** How often to look at a file, and where its faults go. */
export interface PollOptions {
  /** Gets each fault once, and whatever `onChange` throws. Unless set, they become process warnings. */
  onError?: (error: Error) => MaybePromise<unknown>
  /** Milliseconds between looks at the file. 250 unless set. */
  interval?: number
}

/** A running `watch` or `watchList`. It keeps the process alive until it is closed. */
export interface Watcher {
  /** No callback starts after this. */
  close(): void
}

/** Turns a file's bytes into what `onChange` gets, or throws. */
export interface Reader<T> {
  maxBytes?: number
  read(bytes: Uint8Array): Promise<T>
}

/** Timestamps can be as coarse as 2 s, so a second write within that time may leave them as they were. */
const SETTLE_MS = 2500
const RETRY_MS = 2500
/** After these errors, the same content may succeed later. */
const TEMPORARY = ['service_unavailable', 'service_refused', 'not_yet_valid']

export function poll<T>(
  file: string,
  reader: Reader<T>,
  onChange: (value: T) => MaybePromise<unknown>,
  { onError = warn, interval = 250 }: PollOptions,
): Watcher {
  checkFunction(onChange, 'onChange')
  checkFunction(onError, 'onError')
  if (!(interval >= 1 && interval < 2 ** 31)) {
    throw invalidArgument('`interval` is not valid.', 'Use a positive number of milliseconds.')
  }
  const next = changesOf(file, reader)
  let closed = false
  let timer: NodeJS.Timeout | undefined

  const look = async (): Promise<void> => {
    try {
      const value = await next()
      if (value !== undefined && !closed) await onChange(value)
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

/** The working folder may change later. `resolve` cancels a `..` against a link, which is right only on Windows. */
function absolute(file: string): string {
  if (isWindows()) return resolve(file)
  return isAbsolute(file) ? file : process.cwd() + sep + file
}

function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : 'A callback of watch threw something other than an Error.')
}

/** A function that gives the file's value or throws its error, but only if that differs from the last call's. */
function changesOf<T>(file: string, { maxBytes, read }: Reader<T>): () => Promise<T | undefined> {
  const path = absolute(file)
  let version: { id: string; readUntil: number; settled: boolean } | undefined
  /** A digest of the content last seen, or the code of the fault that kept it from being read. */
  let seen: string | undefined
  let retryAt = Infinity

  const readIfTouched = async (): Promise<Uint8Array | undefined> => {
    const now = performance.now()
    const id = versionOf(await stat(path))
    if (id !== version?.id) version = { id, readUntil: now + SETTLE_MS, settled: false }
    else if (version.settled && now < retryAt) return undefined
    version.settled = now > version.readUntil
    return (await readRegular('read', file, path, maxBytes)).bytes
  }

  return async () => {
    const bytes = await explained('read', file, readIfTouched()).catch((error: ErafError) => {
      version = undefined
      if (seen === error.code) return undefined
      seen = error.code
      throw error
    })
    if (!bytes) return undefined
    const digest = toHex(sha256([bytes]))
    const isRetry = digest === seen
    if (isRetry && performance.now() < retryAt) return void bytes.fill(0)
    seen = digest
    retryAt = Infinity
    try {
      return await read(bytes)
    } catch (error) {
      bytes.fill(0)
      const isTemporary = !(error instanceof ErafError) || TEMPORARY.includes(error.code)
      if (isTemporary) retryAt = performance.now() + RETRY_MS
      if (isRetry && isTemporary) return undefined
      throw error
    }
  }
}
