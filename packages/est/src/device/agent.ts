import { setTimeout as sleep } from 'node:timers/promises'
import { type Container, ErafError } from '@eraf/core'
import { UNSEAL_OPTIONS } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import type { Certificate } from '@eraf/x509'
import { baseOf, Unavailable } from './client.js'
import { Delivery } from './delivery.js'
import { DeviceFile, type DeviceFileOptions, leafOf } from './device-file.js'
import { NEXT_KEY_FIELD, URL_FIELD } from './fields.js'
import { renew } from './renew.js'
import { backoff, renewalTime } from './schedule.js'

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
  files?: string | undefined
  /** Called after the container or the folder was replaced. If it throws, it is called again later. */
  reload?: (() => unknown) | undefined
  /** Does what is due and returns, or throws what failed. */
  once?: boolean | undefined
  /** Begins with a renewal, also if none is due. */
  now?: boolean | undefined
  /** The server, in place of the container's `url`. */
  url?: string | undefined
  /** Stops the agent, which then returns. */
  signal?: AbortSignal | undefined
  onEvent?: ((event: AgentEvent) => void) | undefined
}

const OWN_OPTIONS = ['sealing', 'signer', 'signatureContext', 'files', 'reload', 'once', 'now', 'url', 'signal']
/** No later attempt can change these. */
const FINAL = ['revoked', 'key_replaced']
/** Timers stand still while a device is suspended, and its clock may be set. So it looks at both this often. */
const LONGEST_SLEEP_MS = 600_000

/**
 * Keeps the container at `path` renewed, each time with a new key, until `signal` stops it. It throws if the container
 * cannot be renewed as it is, or if the server says `revoked` or `key_replaced`. After any other failure it tries again.
 */
export async function runAgent(path: string, options: AgentOptions = {}): Promise<void> {
  checkOptions(options, [...UNSEAL_OPTIONS, ...OWN_OPTIONS, 'onEvent'])
  const settings = { ...options }
  const { once, signal, onEvent = () => {} } = settings
  const agent = new Agent(path, settings, onEvent)
  await agent.check()
  let failures = 0
  let announced: number | undefined
  while (!signal?.aborted) {
    let wait: number
    try {
      const renewAt = renewalTime(await agent.doWhatIsDue())
      if (announced !== renewAt.getTime()) onEvent({ type: 'waiting', renewAt })
      announced = renewAt.getTime()
      wait = Math.min(announced - Date.now(), LONGEST_SLEEP_MS)
      failures = 0
    } catch (error) {
      if (signal?.aborted) return
      if (once || (error instanceof ErafError && FINAL.includes(error.code))) throw error
      wait = backoff(++failures, agent.end, error instanceof Unavailable ? error.retryAfterMs : 0)
      onEvent({ type: 'failed', error: error as Error, retryAt: new Date(Date.now() + wait) })
    }
    if (once) return
    await sleep(Math.max(wait, 0), undefined, { signal }).catch(() => {})
  }
}

const isDue = (certificate: Certificate): boolean => renewalTime(certificate).getTime() <= Date.now()

class Agent {
  /** When the certificate that was last seen ends. */
  end = new Date()
  readonly #file: DeviceFile
  readonly #delivery: Delivery
  readonly #options: AgentOptions
  readonly #report: (event: AgentEvent) => void
  #isForced: boolean

  constructor(path: string, options: AgentOptions, report: (event: AgentEvent) => void) {
    this.#file = new DeviceFile(path, options)
    this.#delivery = new Delivery(path, options.files, options.reload)
    this.#options = options
    this.#report = report
    this.#isForced = options.now ?? false
  }

  check(): Promise<void> {
    return this.#file.read(async (device) => {
      const leaf = leafOf(device)
      baseOf(this.#urlOf(device))
      await this.#file.checkRenewable(leaf)
    })
  }

  /** A server that is away does not hold up the files or the reload, nor do they hold up a renewal. */
  async doWhatIsDue(): Promise<Certificate> {
    const [renewal] = await Promise.allSettled([this.#renewIfDue()])
    const [delivery] = await Promise.allSettled([this.#deliver()])
    if (renewal.status === 'rejected') {
      if (delivery.status === 'rejected') this.#report({ type: 'warning', message: delivery.reason.message })
      throw renewal.reason
    }
    if (delivery.status === 'rejected') throw delivery.reason
    return renewal.value
  }

  async #renewIfDue(): Promise<Certificate> {
    // An answer that was lost long ago may be due in its turn, so there is a second round.
    for (let round = 1; round <= 2; round++) {
      const certificate = await this.#file.read(async (device) => {
        const old = leafOf(device)
        this.end = old.notAfter
        if (!(this.#isForced || device.named.has(NEXT_KEY_FIELD) || isDue(old))) return old
        const beforeReplacing = (): Promise<void> => this.#delivery.oweReload()
        const renewed = await renew(this.#file, device, {
          url: this.#urlOf(device),
          signal: this.#options.signal,
          beforeReplacing,
        })
        this.#isForced = false
        if (!renewed) return this.#file.read(async (newer) => leafOf(newer))
        this.end = renewed.notAfter
        this.#report({ type: 'renewed', certificate: renewed })
        return renewed
      })
      if (!isDue(certificate)) return certificate
    }
    const hint = "Check this device's clock, and whether the CA is about to end."
    throw new ErafError('still_due', 'The new certificate is due for renewal already.', hint)
  }

  async #deliver(): Promise<void> {
    const warn = (message: string): void => this.#report({ type: 'warning', message })
    if (await this.#file.read((device) => this.#delivery.writeFiles(device, warn))) this.#report({ type: 'written' })
    if (await this.#delivery.reload()) this.#report({ type: 'reloaded' })
  }

  #urlOf(device: Container): string {
    const url = this.#options.url ?? device.textAny(URL_FIELD)
    if (url) return url
    throw new ErafError('missing_field', 'The container does not name its server.', 'Give it: --url https://HOST:PORT.')
  }
}
