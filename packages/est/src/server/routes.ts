import type { IncomingMessage } from 'node:http'
import type { Authority, Registrar } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { toBase64 } from '@eraf/core/utils'
import { together } from '@eraf/node-fs/internal'
import type { RevocationList } from '@eraf/x509'
import { EST_PATH } from '../wire.js'
import { type Answer, certificatesAnswer, ok, refusal, TEXT, UNAVAILABLE } from './answers.js'
import { createEnrolling } from './enrolling.js'
import { describeError, type Log } from './log.js'
import { Metrics } from './metrics.js'
import type { TlsIdentity } from './tls-identity.js'

type Route = [method: 'GET' | 'POST', handle: (request: IncomingMessage) => Answer | Promise<Answer>]

/** An empty sequence: a request needs no particular attribute, and may have any key that can sign. */
const NO_ATTRIBUTES = toBase64(Uint8Array.of(0x30, 0))
/** For how long health and metrics rely on the last reading of the revocation list. */
const LIST_AGE_MS = 60_000

/** Makes the function that answers a request. That function never throws. */
export function createRoutes(
  authority: Authority,
  registrar: Registrar,
  tls: TlsIdentity,
  log: Log,
): (request: IncomingMessage) => Promise<Answer> {
  const { chain, roots, notAfter } = authority.issuer
  const metrics = new Metrics()
  const certify = createEnrolling(registrar, metrics, log)
  const authorities = certificatesAnswer([...chain, ...roots, ...tls.otherRoots])

  // Anyone may ask for the list, which reads every revocation. So requests during one reading share the next.
  let lastList: { nextUpdate?: Date; readAt: number } = { readAt: 0 }
  const currentList = together<void, RevocationList>(async (requests) => {
    await registrar.checkRecord()
    const list = await authority.list()
    lastList = { nextUpdate: list.nextUpdate, readAt: Date.now() }
    return requests.map(() => list)
  })
  const checkRecord = (): Promise<unknown> =>
    Date.now() - lastList.readAt < LIST_AGE_MS ? registrar.checkRecord() : currentList()

  async function health(): Promise<Answer> {
    await checkRecord()
    if (Math.min(notAfter.getTime(), tls.expiry.getTime()) > Date.now()) return ok(TEXT, 'ok\n')
    throw new ErafError('ended', "The CA, or the server's TLS certificate, has expired.", 'Renew it, and start again.')
  }

  async function measure(): Promise<Answer> {
    const [{ status }] = await Promise.allSettled([checkRecord()])
    const expiry = { ca: notAfter, list: lastList.nextUpdate, tls: tls.expiry }
    return ok(metrics.registry.contentType, await metrics.report(expiry, status === 'fulfilled'))
  }

  const routes = new Map<string, Route>([
    [`${EST_PATH}/cacerts`, ['GET', () => authorities]],
    [`${EST_PATH}/csrattrs`, ['GET', () => ok('application/csrattrs', NO_ATTRIBUTES)]],
    [`${EST_PATH}/simpleenroll`, ['POST', (request) => certify('enroll', request)]],
    [`${EST_PATH}/simplereenroll`, ['POST', (request) => certify('reenroll', request)]],
    ['/crl', ['GET', async () => ok('application/pkix-crl', (await currentList()).der)]],
    ['/healthz', ['GET', health]],
    ['/metrics', ['GET', measure]],
  ])
  const notFound = new ErafError('not_found', 'There is no such path.', `Use ${[...routes.keys()].join(', ')}.`)

  return async (request) => {
    const route = routes.get(request.url?.split('?')[0] ?? '')
    if (!route) return refusal(notFound)
    const [allow, handle] = route
    if (allow !== (request.method === 'HEAD' ? 'GET' : request.method)) {
      return refusal(new ErafError('wrong_method', 'This path takes another method.', `Use ${allow}.`), { allow })
    }
    try {
      return await handle(request)
    } catch (error) {
      log({ event: 'error', ...describeError(error) })
      return UNAVAILABLE
    }
  }
}
