import { setTimeout as sleep } from 'node:timers/promises'
import { type Container, ErafError } from '@eraf/core'
import { isErafError, readOptions, UNSEAL_OPTIONS } from '@eraf/core/internal'
import { saveFileSet } from '@eraf/node-fs'
import type { Certificate } from '@eraf/x509'
import { parseServerUrl, Unavailable } from './client.js'
import { filesToWrite, runScheduledReload, scheduleReload } from './delivery.js'
import { DeviceFile, type DeviceFileOptions, leafOf, NEXT_KEY_FIELD, URL_FIELD } from './device-file.js'
import { renew } from './renew.js'
import { backoff, isDue, renewalTime } from './schedule.js'

/** What the agent did, or will do. */
export type AgentEvent =
  | { type: 'renewed'; certificate: Certificate }
  | { type: 'written' | 'reloaded' }
  | { type: 'waiting'; renewAt: Date }
  | { type: 'failed'; error: Error; retryAt: Date }
  | { type: 'warning'; message: string }

/** Options of `runAgent`. */
export interface AgentOptions extends DeviceFileOptions {
  /** A folder in which to keep `tls.crt`, `tls.key` and `ca.crt`. */
  files?: string
  /** Called after the container or the folder was replaced. If it throws, it is called again later. */
  reload?: () => unknown
  /** Does what is due and returns, or throws what failed. */
  once?: boolean
  /** Begins with a renewal, even if none is due. */
  now?: boolean
  /** The server, in place of the container's `url`. */
  url?: string
  /** Stops the agent, which then returns. */
  signal?: AbortSignal
  /** Is told what the agent has done, and what has failed. */
  onEvent?: (event: AgentEvent) => void
}

const FILE_OPTIONS = [...UNSEAL_OPTIONS, 'keyring', 'recipientFor', 'signer', 'signatureContext']
const OPTIONS = [...FILE_OPTIONS, 'files', 'reload', 'once', 'now', 'url', 'signal', 'onEvent']
/** Timers stop while a device is suspended, and its clock may be set, so the agent wakes at least this often. */
const LONGEST_SLEEP_MS = 600_000

/**
 * Keeps the container at `path` renewed, each time with a new key, until `signal` stops it. It throws if the container
 * cannot be renewed as it is, or if the server says `revoked` or `key_replaced`. After any other failure it tries again.
 */
export async function runAgent(path: string, options?: AgentOptions): Promise<void> {
  const settings = readOptions(options, OPTIONS)
  const { files, reload, once, signal, onEvent = () => {} } = settings
  const file = new DeviceFile(path, settings)
  const warn = ({ message }: { message: string }): void => onEvent({ type: 'warning', message })
  const beforeReplacing = async (): Promise<void> => reload && scheduleReload(path)
  let isForced = settings.now
  let leaf = await file.read(async (device) => {
    const current = leafOf(device)
    serverOf(device, settings)
    await file.checkRenewable(current)
    return current
  })

  async function renewIfDue(device: Container): Promise<void> {
    leaf = leafOf(device)
    if (!(isForced || device.named.has(NEXT_KEY_FIELD) || isDue(leaf))) return
    const renewed = await renew(file, device, { url: serverOf(device, settings), signal }, beforeReplacing, warn)
    isForced = false
    leaf = renewed ?? (await file.read(async (newer) => leafOf(newer)))
    if (renewed) onEvent({ type: 'renewed', certificate: renewed })
  }

  async function keepRenewed(): Promise<void> {
    // The server may repeat an answer that was lost long ago and is due itself, so there is a second round.
    for (let round = 1; round <= 2; round++) {
      await file.read(renewIfDue)
      if (!isDue(leaf)) return
    }
    const hint = "Check this device's clock, and whether the CA is about to expire."
    throw new ErafError('still_due', 'The new certificate is already due for renewal.', hint)
  }

  async function deliver(): Promise<void> {
    await file.read(async (device) => {
      const next = files !== undefined && (await filesToWrite(files, device))
      if (!next) return
      await beforeReplacing()
      await saveFileSet(files, next, { onWarning: (message) => warn({ message }) })
      onEvent({ type: 'written' })
    })
    if (reload && (await runScheduledReload(path, reload))) onEvent({ type: 'reloaded' })
  }

  let failures = 0
  let announced: number | undefined
  while (!signal?.aborted) {
    let wait: number
    try {
      await keepRenewed().catch(async (error) => {
        // A server that is down must not hold up the files or the reload.
        await deliver().catch(warn)
        throw error
      })
      await deliver()
      const renewAt = renewalTime(leaf)
      if (announced !== renewAt.getTime()) onEvent({ type: 'waiting', renewAt })
      announced = renewAt.getTime()
      wait = Math.min(announced - Date.now(), LONGEST_SLEEP_MS)
      failures = 0
    } catch (error) {
      if (signal?.aborted) return
      if (once || isErafError(error, 'revoked', 'key_replaced')) throw error
      wait = backoff(++failures, leaf.notAfter, error instanceof Unavailable ? error.retryAfterMs : 0)
      onEvent({ type: 'failed', error: error as Error, retryAt: new Date(Date.now() + wait) })
    }
    if (once) return
    // It rejects only when the signal stops it.
    await sleep(Math.max(wait, 0), undefined, { signal }).catch(() => {})
  }
}

function serverOf(device: Container, { url = device.textAny(URL_FIELD) }: AgentOptions): URL {
  if (url) return parseServerUrl(url)
  throw new ErafError('missing_field', 'The container does not name its server.', 'Give it: --url https://HOST:PORT.')
}
