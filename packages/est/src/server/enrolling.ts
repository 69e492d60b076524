// The two operations that hand out a certificate. The registrar decides; this limits failures, logs and translates.
import type { IncomingMessage } from 'node:http'
import type { TLSSocket } from 'node:tls'
import { type Grant, Refusal, type Registrar } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { LRUCache } from 'lru-cache'
import { type Answer, certificatesAnswer, isRefusal, refusal, UNAVAILABLE } from './answers.js'
import { networkOf } from './connections.js'
import { FAILURE_WINDOW_MS, MAX_FAILURES } from './limits.js'
import { describeError, type Log, type LogEntry } from './log.js'
import type { Metrics } from './metrics.js'
import { readClientCertificates, readInvitation, readSigningRequest } from './read-attempt.js'

/** What is known of one request so far. */
interface Attempt {
  /** What a failure counts against if the client is not authenticated. */
  network: string
  /** What it counts against otherwise, so that a revoked device cannot lock out others behind the same router. */
  credential?: string
  /** The seconds that a client with too many failures must wait. */
  retryAfter?: number
  entry: Partial<LogEntry>
}

/** Makes the function that answers a request for a certificate. */
export function createEnrolling(
  registrar: Registrar,
  metrics: Metrics,
  log: Log,
): (operation: 'enroll' | 'reenroll', request: IncomingMessage) => Promise<Answer> {
  /** Each client's failed attempts, in a window that begins with its first. */
  const failures = new LRUCache<string, number>({ max: 50_000, ttl: FAILURE_WINDOW_MS, noUpdateTTL: true })

  async function enroll(request: IncomingMessage, attempt: Attempt): Promise<Grant> {
    const invitation = readInvitation(request.headers.authorization)
    checkFailures(attempt, `invitation ${invitation.username.slice(0, 64)}`)
    const grant = await registrar.enroll({ ...invitation, request: await readSigningRequest(request) })
    attempt.entry.invitation = invitation.username
    return grant
  }

  async function reenroll(request: IncomingMessage, attempt: Attempt): Promise<Grant> {
    const socket = request.socket as TLSSocket
    const [certificate, ...chain] = readClientCertificates(socket, registrar.trusted.length > 0)
    const credential = `certificate ${certificate.sha256}`
    attempt.entry.presented = certificate.serialNumber.slice(0, 64)
    // A certificate that TLS has verified is not blocked by the failures of others at its address.
    if (socket.authorized) attempt.network = credential
    checkFailures(attempt, credential)
    return registrar.reenroll({ certificate, chain, request: await readSigningRequest(request) })
  }

  function checkFailures(attempt: Attempt, credential: string): void {
    attempt.credential = credential
    const blocked = [attempt.network, credential].find((client) => (failures.get(client) ?? 0) >= MAX_FAILURES)
    if (!blocked) return
    attempt.retryAfter = Math.max(1, Math.ceil(failures.getRemainingTTL(blocked) / 1000))
    throw new ErafError('too_many_failures', 'Too many attempts have failed.', `Wait ${attempt.retryAfter} seconds.`)
  }

  function notGranted({ entry, network, credential, retryAfter }: Attempt, error: unknown): Answer {
    if (!isRefusal(error)) {
      Object.assign(entry, { decision: 'failed', ...describeError(error) })
      return UNAVAILABLE
    }
    // The registrar throws a `Refusal` only after it has authenticated the client.
    const known = error instanceof Refusal ? error : undefined
    Object.assign(entry, { decision: 'refused', code: error.code, name: known?.device, invitation: known?.invitation })
    if (retryAfter) return refusal(error, { 'retry-after': String(retryAfter) })
    const client = known && credential ? credential : network
    // Many clients send their password only when they are asked for it, so that is not a failure.
    if (error.code !== 'no_invitation') failures.set(client, (failures.get(client) ?? 0) + 1)
    return refusal(error)
  }

  return async (operation, request) => {
    const stopTimer = metrics.seconds.startTimer({ operation })
    const attempt: Attempt = { network: networkOf(request.socket), entry: { address: request.socket.remoteAddress } }
    const answer = await (operation === 'enroll' ? enroll : reenroll)(request, attempt).then(
      (grant) => granted(attempt, grant),
      (error) => notGranted(attempt, error),
    )
    const { decision = 'failed', code = '' } = attempt.entry
    metrics.decisions.inc({ operation, decision, code })
    log({ event: operation, decision, ...attempt.entry })
    stopTimer()
    return answer
  }
}

function granted({ entry }: Attempt, { certificate, isRepeated }: Grant): Answer {
  const { commonName: name, serialNumber: serial, notAfter } = certificate
  Object.assign(entry, { decision: isRepeated ? 'repeated' : 'issued', name, serial, notAfter: notAfter.toISOString() })
  return certificatesAnswer([certificate])
}
