import { type Bytes, ErafError } from '@eraf/core'
import { copyOptions, invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import type { KeyInput } from '@eraf/keys'
import { secure, unlock } from './datagram.js'
import { type SuiteChoice, suiteFor } from './suites/registry.js'
import { type Header, readHeader } from './wire/header.js'
import { checkRange } from './wire/integers.js'
import { type GivenResponseFields, type ResponseFields, readResponse, writeResponse } from './wire/packets.js'

/** What both directions take. Give one of `request` and `transactionId`. */
interface ResponseOptions {
  /** Our private key, or its container. */
  key?: KeyInput | undefined
  /** The datagram that is answered. */
  request?: Uint8Array | undefined
  /** That request's ID. */
  transactionId?: number | undefined
  /** The default is 1, whatever the request's is. */
  suite?: SuiteChoice | undefined
}

/** Options of `createResponse`. */
export interface CreateResponseOptions extends ResponseOptions {
  clientKey?: KeyInput | undefined
}

/** Options of `openResponse`. With no `request` or `transactionId`, the answer to any request opens. */
export interface OpenResponseOptions extends ResponseOptions {
  serverKey?: KeyInput | undefined
}

/** An authentic response. It has no time, so it may be an old one that was sent again. */
export interface OpenedResponse {
  header: Header
  fields: ResponseFields
}

function transactionOf({ request, transactionId }: ResponseOptions = {}): number | undefined {
  if (transactionId !== undefined) checkRange(transactionId, 0, 255, 'transactionId')
  if (request === undefined) return transactionId
  const stated = request instanceof Uint8Array ? readHeader(request, 'request')?.transactionId : undefined
  if (stated !== undefined && stated === (transactionId ?? stated)) return stated
  throw invalidArgument('request is not the datagram of this transaction.', 'Give its bytes, or only transactionId.')
}

/** The datagram with which a server grants access. */
export async function createResponse(fields: GivenResponseFields, options: CreateResponseOptions): Promise<Bytes> {
  checkOptions(options, ['key', 'clientKey', 'request', 'transactionId', 'suite'])
  const { key, clientKey, suite } = options ?? {}
  const transactionId = transactionOf(options)
  if (transactionId === undefined) {
    throw invalidArgument('A response needs its request.', 'Give the datagram as request, or its transactionId.')
  }
  const header = { type: 'response', transactionId, adkProof: 0 } as const
  return secure(header, writeResponse(copyOptions(fields)), { suite: suiteFor(suite), key, peer: clientKey })
}

/** Opens a server's datagram. Throws unless it is authentic. */
export async function openResponse(datagram: Uint8Array, options: OpenResponseOptions): Promise<OpenedResponse> {
  checkOptions(options, ['key', 'serverKey', 'request', 'transactionId', 'suite'])
  const { key, serverKey, suite } = options ?? {}
  const transactionId = transactionOf(options)
  const { header, packet } = await unlock(datagram, { type: 'response', suite, key, peer: serverKey })
  if (transactionId !== undefined && transactionId !== header.transactionId) {
    throw new ErafError('wrong_transaction', 'The response is to another request.', 'Drop it, and wait for the next.')
  }
  return { header, fields: readResponse(packet) }
}
