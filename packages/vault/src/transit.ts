// Calls for one transit key, with the token, the rate limit, the retries and the time limit.
import { setTimeout as sleep } from 'node:timers/promises'
import type { ErafError } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import { badStatus, noAnswer, type Operation, unavailable } from './failures.js'
import { readSettings, type Settings } from './settings.js'
import { readToken } from './token.js'
import type { Answer, Request } from './transport.js'
import { type KeyName, parseUri } from './uri.js'

const FIRST_RETRY_DELAY = 200

export class Transit {
  readonly key: KeyName
  readonly #env: NodeJS.ProcessEnv
  #settings: Settings | undefined
  #send: ((request: Request) => Promise<Answer>) | undefined
  #token: string | undefined
  #nextRequestAt = 0
  #outage: { error: ErafError; until: number } | undefined

  /** It reads no setting and no file yet, so that a key which is never needed never fails. */
  constructor(uri: string, env = process.env) {
    this.key = parseUri(uri)
    this.#env = { ...env }
  }

  /** `read` takes the result from the answer's `data`, or gives `undefined` if it is not there. */
  async call<Result>(
    operation: Operation,
    body: object | undefined,
    read: (data: Record<string, unknown>) => Result | undefined,
  ): Promise<Result> {
    if (this.#outage && performance.now() < this.#outage.until) throw this.#outage.error
    this.#settings ??= readSettings(this.#env)
    await this.#waitForRateLimit(this.#settings)
    const started = performance.now()
    try {
      const answer = await this.#sendWithRetries(this.#settings, operation, body)
      const result = read(answer.json?.data ?? {})
      if (result !== undefined) return result
      const hint = 'Check VAULT_ADDR and the mount.'
      throw unavailable(this.#settings, 'gave an answer that is not of a transit engine', hint)
    } catch (error) {
      // Repeated for as long as the call took, so that a run over many files does not wait for each of them.
      if (isErafError(error, 'service_unavailable')) this.#outage = { error, until: 2 * performance.now() - started }
      throw error
    }
  }

  /** Gives an answer with status 200. It tries again only if the server cannot be reached, or says that it is busy. */
  async #sendWithRetries(settings: Settings, operation: Operation, body: object | undefined): Promise<Answer> {
    // The HTTP client is large, and a local key that opens the file makes it unnecessary.
    const { connect } = await import('./transport.js')
    const deadline = performance.now() + settings.timeout
    const signal = AbortSignal.timeout(settings.timeout)
    const path = `${this.key.mount}/${operation}/${this.key.name}`
    const send = async (token: string): Promise<Answer> => {
      try {
        this.#send ??= connect(settings, this.#env)
        return await this.#send({ path, body, token, signal })
      } catch (error) {
        throw noAnswer(settings, error, signal.aborted)
      }
    }
    for (let attempt = 1; ; attempt++) {
      try {
        const answer = await this.#withToken(send, signal)
        if (answer.status === 200) return answer
        throw badStatus(settings, this.key, operation, answer, Boolean(this.#token))
      } catch (error) {
        const delay = FIRST_RETRY_DELAY * attempt
        const isLast = attempt > settings.retries || performance.now() + 2 * delay > deadline
        if (isLast || !isErafError(error, 'service_unavailable')) throw error
        await sleep(delay)
      }
    }
  }

  async #waitForRateLimit({ interval }: Settings): Promise<void> {
    const wait = Math.max(this.#nextRequestAt - performance.now(), 0)
    this.#nextRequestAt = performance.now() + wait + interval
    if (wait > 0) await sleep(wait)
  }

  /** A refused token is looked up again, since an agent or a login may have replaced it while this process ran. */
  async #withToken(send: (token: string) => Promise<Answer>, signal: AbortSignal): Promise<Answer> {
    this.#token ??= await readToken(this.#env, signal)
    const token = this.#token
    const answer = await send(token)
    if (answer.status !== 403) return answer
    this.#token = await readToken(this.#env, signal)
    return this.#token === token ? answer : send(this.#token)
  }
}
