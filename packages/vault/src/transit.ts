// Calls for one transit key: with the token, the retries and the time limit, and a coded error for each failure.
import { setTimeout as sleep } from 'node:timers/promises'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { Environment } from './options.js'
import { readSettings, type Settings } from './settings.js'
import { readToken } from './token.js'
import type { Answer, Request } from './transport.js'
import type { KeyName } from './uri.js'

type Operation = 'encrypt' | 'decrypt' | 'sign' | 'keys'

/** To `encrypt` under an unknown name, Vault makes a key of the stated type. It cannot make one of this type. */
export const NO_NEW_KEY = 'eraf-makes-no-key'

const FIRST_RETRY_DELAY = 200
const MAX_QUOTE_LENGTH = 300
const CHECK_SERVER = 'Check VAULT_ADDR, and the server with `vault status`.'

/** Busy, sealed, behind its leader or broken: a later request may succeed. */
const isPassing = (status: number): boolean => status >= 500 || status === 429 || status === 412

export class Transit {
  readonly #key: KeyName
  readonly #env: Environment
  #settings: Settings | undefined
  #exchange: ((request: Request) => Promise<Answer>) | undefined
  #token: string | undefined
  #nextRequestAt = 0
  #outage: { error: ErafError; until: number } | undefined

  /** It reads no setting and no file yet, so that a key which is never needed never fails. */
  constructor(key: KeyName, env: Environment) {
    this.#key = key
    this.#env = { ...env }
  }

  /** What `read` takes from the answer's `data`. It gives `undefined` if that is not there. */
  async call<Data, Result>(
    operation: Operation,
    body: object | undefined,
    read: (data: Partial<Data>) => Result | undefined,
  ): Promise<Result> {
    if (this.#outage && performance.now() < this.#outage.until) throw this.#outage.error
    const path = `${this.#key.mount}/${operation}/${this.#key.name}`
    const started = performance.now()
    try {
      const answer = await this.#ask(path, body)
      if (answer.status !== 200) throw this.#failure(operation, path, answer)
      const result = read(answer.json?.data ?? {})
      if (result !== undefined) return result
      throw this.#unavailable('gave an answer that is not of a transit engine', 'Check VAULT_ADDR and the mount.')
    } catch (error) {
      // The error stands for as long as it took to get, so that a run over many files does not wait for each of them.
      if (error instanceof ErafError && error.code === 'service_unavailable') {
        this.#outage = { error, until: 2 * performance.now() - started }
      }
      throw error
    }
  }

  async #ask(path: string, body: object | undefined): Promise<Answer> {
    this.#settings ??= readSettings(this.#env)
    const { connect } = await import('./transport.js')
    const { timeout, retries, interval } = this.#settings
    const wait = this.#nextRequestAt - performance.now()
    this.#nextRequestAt = performance.now() + Math.max(wait, 0) + interval
    if (wait > 0) await sleep(wait)

    const signal = AbortSignal.timeout(timeout)
    const deadline = performance.now() + timeout
    for (let attempt = 0; ; attempt++) {
      const delay = FIRST_RETRY_DELAY * (attempt + 1)
      const isLast = (): boolean => attempt >= retries || performance.now() + 2 * delay > deadline
      try {
        this.#exchange ??= connect(this.#settings, this.#env)
        const answer = await this.#withToken(this.#exchange, { path, body, signal })
        if (!isPassing(answer.status) || isLast()) return answer
      } catch (error) {
        if (error instanceof ErafError) throw error
        if (isLast()) throw this.#unreachable(error, signal.aborted ? timeout : undefined)
      }
      await sleep(delay)
    }
  }

  /** A refused token is looked up again, since an agent or a login may have replaced it while this process ran. */
  async #withToken(exchange: (request: Request) => Promise<Answer>, request: Omit<Request, 'token'>): Promise<Answer> {
    this.#token ??= await readToken(this.#env, request.signal)
    const token = this.#token
    const answer = await exchange({ ...request, token })
    if (answer.status !== 403) return answer
    this.#token = await readToken(this.#env, request.signal)
    return this.#token === token ? answer : exchange({ ...request, token: this.#token })
  }

  #unreachable(error: unknown, timeout: number | undefined): ErafError {
    if (timeout) {
      const hint = 'Check the server with `vault status`, or allow more time with VAULT_CLIENT_TIMEOUT.'
      return this.#unavailable(`did not answer within ${timeout / 1000} s`, hint)
    }
    const cause = String((error as NodeJS.ErrnoException).code ?? (error as Error).name)
    const isTls = /CERT|SIGNATURE|TLS|SSL/.test(cause)
    const hint = isTls ? "Check VAULT_ADDR, and set VAULT_CACERT to the file of the server's CA." : CHECK_SERVER
    return this.#unavailable(`cannot be reached (${cause})`, hint)
  }

  #failure(operation: Operation, path: string, { status, json }: Answer): ErafError {
    const { uri, mount, name } = this.#key
    const errors = Array.isArray(json?.errors) ? json.errors.join('; ') : ''
    const words = errors.replace(/^\d+ errors? occurred:\s*\*/, '').replace(/\s+\*/g, ';')
    const quote = printable(words.replace(/\s+/g, ' ').trim().slice(0, MAX_QUOTE_LENGTH))
    const said = quote ? `${status}: ${quote}` : `HTTP status ${status}`
    if (isPassing(status)) return this.#unavailable(`is not available (${said})`, CHECK_SERVER)

    const refused = (reason: string, hint: string): ErafError =>
      new ErafError('service_refused', `${this.#server()} ${reason}.`, hint)
    if (status === 404 || errors.includes(NO_NEW_KEY)) {
      const hint = `Check the mount and the name, or make the key with \`vault write -f ${mount}/keys/${name}\`.`
      return refused(`has no key ${uri}`, hint)
    }
    const reason = `refused to ${operation === 'keys' ? 'show' : `${operation} with`} ${uri} (${said})`
    if (status === 403) {
      const needs = `a token whose policy allows "${operation === 'keys' ? 'read' : 'update'}" on ${path}`
      const hint = this.#token ? `Use ${needs}. If yours has expired,` : 'There is no token. Set VAULT_TOKEN, or'
      return refused(reason, `${hint} run \`vault login\`.`)
    }
    if (status < 400) return refused(reason, 'Set VAULT_ADDR to the active server.')
    const other =
      operation === 'decrypt' ? 'Check that VAULT_ADDR is the server that sealed the file' : 'Check VAULT_ADDR'
    return refused(reason, `${other}, and the key with \`vault read ${mount}/keys/${name}\`.`)
  }

  #unavailable(fault: string, hint: string): ErafError {
    return new ErafError('service_unavailable', `${this.#server()} ${fault}.`, hint)
  }

  /** Without a user and password that the address may hold. */
  #server(): string {
    const address = this.#settings?.address
    return `Vault at ${address?.protocol === 'unix:' ? address.pathname : address?.origin}`
  }
}
