// Calls for one key, within a time limit. The SDK finds the credentials, and does the retries.
import { setTimeout as sleep } from 'node:timers/promises'
import type { KMS } from '@aws-sdk/client-kms'
import { ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { type Action, failure, unavailable } from './failures.js'
import type { AwsKmsOptions } from './options.js'
import { type KeyName, parseUri } from './uri.js'

/** It gives `undefined` if the answer lacks what it needs. */
type Call<Result> = (client: KMS, options: { abortSignal: AbortSignal }) => Promise<Result | undefined>

const DEFAULT_SECONDS = 10
/** The longest that a timer can wait. */
const MAX_TIMEOUT = 2 ** 31 - 1

export class Service {
  readonly key: KeyName
  readonly #options: AwsKmsOptions
  readonly #timeout: number
  #client: Promise<KMS> | undefined
  #outage: { error: ErafError; until: number } | undefined

  /** It does not load the SDK yet, so that a key which is never needed costs nothing. */
  constructor(uri: string, options: AwsKmsOptions | undefined) {
    const { region, credentials, timeout } = readOptions(options, ['region', 'credentials', 'timeout'])
    this.key = parseUri(uri)
    this.#options = { region, credentials: typeof credentials === 'object' ? { ...credentials } : credentials }
    this.#timeout = timeout ?? 1000 * Number(process.env.ERAF_AWS_KMS_TIMEOUT || DEFAULT_SECONDS)
    if (!(this.#timeout > 0 && this.#timeout <= MAX_TIMEOUT)) {
      const hint = 'Give ERAF_AWS_KMS_TIMEOUT a number of seconds, or the option timeout one of milliseconds.'
      throw new ErafError('invalid_setting', 'The time limit for AWS KMS is not valid.', hint)
    }
  }

  async call<Result>(action: Action, call: Call<Result>, otherKeyHint?: string): Promise<Result> {
    if (this.#outage && performance.now() < this.#outage.until) throw this.#outage.error
    const { clientFor } = await import('./client.js')
    const started = performance.now()
    try {
      const result = await this.#inTime(async (abortSignal) => {
        this.#client ??= clientFor(this.key, this.#options)
        return call(await this.#client, { abortSignal })
      })
      if (result !== undefined) return result
      throw unavailable('gave an answer that does not fit the request', 'Check AWS_ENDPOINT_URL, if it is set.')
    } catch (cause) {
      const error = failure(cause, action, this.key.uri, otherKeyHint)
      // Repeated for as long as the call took, so that a run over many files does not wait for each of them.
      if (error.code !== 'service_refused') this.#outage = { error, until: 2 * performance.now() - started }
      throw error
    }
  }

  /** It races a timer, because the signal ends a request but not the search for credentials or the wait for a retry. */
  async #inTime<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const ended = new AbortController()
    const late = sleep(this.#timeout, undefined, { signal: ended.signal }).then(() => {
      const hint = 'Check the network, or allow more seconds with ERAF_AWS_KMS_TIMEOUT.'
      throw unavailable(`did not answer within ${this.#timeout / 1000} s`, hint)
    })
    return Promise.race([late, work(ended.signal)]).finally(() => ended.abort())
  }
}
