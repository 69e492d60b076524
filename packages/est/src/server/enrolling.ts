// The two operations that hand out a certificate. The registrar decides; this counts, logs and translates.
import type { IncomingMessage } from 'node:http'
import type { TLSSocket } from 'node:tls'
import { type Grant, Refusal, type Registrar } from '@eraf/ca'
import { CERTIFICATES_TYPE, writeCertificates } from '../wire.js'
import { type Answer, isRefusal, ok, refusal, unavailable } from './answers.js'
import { networkOf } from './connections.js'
import { Failures, TooManyFailures } from './failures.js'
import { describeError, type Log, type LogEntry } from './log.js'
import type { Metrics } from './metrics.js'
import { readClientCertificates, readInvitation, readSigningRequest } from './read-attempt.js'

type Operation = 'enroll' | 'reenroll'

/** One request, and what is known of it so far. */
interface Attempt {
  request: IncomingMessage
  socket: TLSSocket
  /** Whose failure it is if the client proves nothing. */
  network: string
  /** Whose failure it is if it does. So a revoked device cannot lock out those behind the same router. */
  holder?: string
  entry: Partial<LogEntry>
}

export class Enrolling {
  readonly #failures = new Failures()
  readonly #registrar: Registrar
  readonly #metrics: Metrics
  readonly #log: Log

  constructor(registrar: Registrar, metrics: Metrics, log: Log) {
    this.#registrar = registrar
    this.#metrics = metrics
    this.#log = log
  }

  async answer(operation: Operation, request: IncomingMessage): Promise<Answer> {
    const stopTimer = this.#metrics.seconds.startTimer({ operation })
    const socket = request.socket as TLSSocket
    const attempt: Attempt = { request, socket, network: networkOf(socket), entry: { address: socket.remoteAddress } }
    const answer = await (operation === 'enroll' ? this.#enroll(attempt) : this.#reenroll(attempt)).then(
      (grant) => granted(attempt, grant),
      (error) => this.#notGranted(attempt, error),
    )
    const { decision = 'failed', code = '' } = attempt.entry
    this.#metrics.decisions.inc({ operation, decision, code })
    this.#log({ event: operation, decision, ...attempt.entry })
    stopTimer()
    return answer
  }

  async #enroll(attempt: Attempt): Promise<Grant> {
    const invitation = readInvitation(attempt.request.headers.authorization)
    attempt.holder = `invitation ${invitation.username.slice(0, 64)}`
    this.#failures.check(attempt.network, attempt.holder)
    const grant = await this.#registrar.enroll({ ...invitation, request: await readSigningRequest(attempt.request) })
    attempt.entry.invitation = invitation.username
    return grant
  }

  async #reenroll(attempt: Attempt): Promise<Grant> {
    const { socket, request } = attempt
    const [certificate, ...chain] = readClientCertificates(socket, this.#registrar.trusted.length > 0)
    attempt.holder = `certificate ${certificate.sha256}`
    attempt.entry.presented = certificate.serialNumber.slice(0, 64)
    // A certificate that TLS traced to the CA is not held up by the failures of others at its address.
    if (socket.authorized) attempt.network = attempt.holder
    this.#failures.check(attempt.network, attempt.holder)
    return this.#registrar.reenroll({ certificate, chain, request: await readSigningRequest(request) })
  }

  #notGranted({ entry, holder, network }: Attempt, error: unknown): Answer {
    if (!isRefusal(error)) {
      Object.assign(entry, { decision: 'failed', ...describeError(error) })
      return unavailable()
    }
    const { device, invitation } = error instanceof Refusal ? error : ({} as Partial<Refusal>)
    Object.assign(entry, { decision: 'refused', code: error.code, name: device, invitation })
    if (error instanceof TooManyFailures) return refusal(error, { 'retry-after': String(error.seconds) })
    // Many clients send their password only when they are asked for it.
    if (error.code !== 'no_invitation') this.#failures.add(device !== undefined && holder ? holder : network)
    return refusal(error)
  }
}

function granted({ entry }: Attempt, { certificate, isRepeated }: Grant): Answer {
  const { commonName: name, serialNumber: serial, notAfter } = certificate
  Object.assign(entry, { decision: isRepeated ? 'repeated' : 'issued', name, serial, notAfter: notAfter.toISOString() })
  return ok(CERTIFICATES_TYPE, writeCertificates([certificate]))
}
