import { type Bytes, ErafError } from '@eraf/core'
import { copyOptions, invalidArgument } from '@eraf/core/internal'
import { checkOptions, sha256, toBase64 } from '@eraf/core/utils'
import type { KeyInput } from '@eraf/keys'
import { type AdkSecret, adkProof } from './adk.js'
import { type ClientKeyFinder, secure, unlock } from './datagram.js'
import { createReplayGuard, type ReplayGuard } from './replay-guard.js'
import { type SuiteChoice, suiteFor } from './suites/registry.js'
import { type Header, newTransactionId } from './wire/header.js'
import { secondsOf } from './wire/integers.js'
import { type GivenRequestFields, type RequestFields, readRequest, writeRequest } from './wire/packets.js'

/** Options of `createRequest`. Only the no-security suite does without the keys. */
export interface CreateRequestOptions {
  /** The client's private key, or its container. */
  key?: KeyInput | undefined
  /** The server's public key or certificate. */
  serverKey?: KeyInput | undefined
  /** Adds the proof for the request's timestamp. */
  adkSecret?: AdkSecret | undefined
  /** Random by default. */
  transactionId?: number | undefined
  /** The default is 1. */
  suite?: SuiteChoice | undefined
}

/** Options of `openRequest`. Only the no-security suite does without the keys. */
export interface OpenRequestOptions {
  /** The server's private key, or its container. */
  key?: KeyInput | undefined
  /** The one client's public key or certificate, or a function that finds it by UUID. */
  clientKey?: KeyInput | ClientKeyFinder | undefined
  /** The time at which the request's age and its ADK proof are checked. The default is now. */
  at?: Date | undefined
  /** How far the timestamp may be from `at`, either way. The default is 60; `Infinity` turns the check off. */
  maxAgeSeconds?: number | undefined
  /** The default is one guard for the whole program. With `false`, a replayed request is accepted until it is too old. */
  replayGuard?: ReplayGuard | false | undefined
  /** Demands the proof of this minute, before any work with keys. */
  adkSecret?: AdkSecret | undefined
  /** The suite or suites to accept. The default is 1. */
  suite?: SuiteChoice | readonly SuiteChoice[] | undefined
}

/** An authentic request. Whether the client may have what it asks for is the server's to decide. */
export interface OpenedRequest {
  header: Header
  fields: RequestFields
}

const defaultGuard = /* @__PURE__ */ createReplayGuard()

/** The datagram with which a client asks for access. */
export async function createRequest(fields: GivenRequestFields, options: CreateRequestOptions): Promise<Bytes> {
  checkOptions(options, ['key', 'serverKey', 'adkSecret', 'transactionId', 'suite'])
  const { key, serverKey, adkSecret, transactionId = newTransactionId(), suite } = options ?? {}
  const timestamp = new Date(1000 * secondsOf(fields?.timestamp, 'timestamp'))
  const proof = adkSecret === undefined ? 0 : adkProof(adkSecret, timestamp)
  const packet = writeRequest({ ...copyOptions(fields), timestamp })
  const header = { type: 'request', transactionId, adkProof: proof } as const
  return secure(header, packet, { suite: suiteFor(suite), key, peer: serverKey })
}

/** Opens a client's datagram. Throws unless it is authentic, recent and new. */
export async function openRequest(datagram: Uint8Array, options: OpenRequestOptions): Promise<OpenedRequest> {
  checkOptions(options, ['key', 'clientKey', 'at', 'maxAgeSeconds', 'replayGuard', 'adkSecret', 'suite'])
  const { key, clientKey, at, maxAgeSeconds = 60, replayGuard = defaultGuard, adkSecret, suite } = options ?? {}
  if (typeof maxAgeSeconds !== 'number' || !(maxAgeSeconds >= 0)) {
    throw invalidArgument('maxAgeSeconds is not valid.', 'Give a number from 0 up, or Infinity.')
  }
  if (replayGuard !== false && typeof replayGuard?.admit !== 'function') {
    throw invalidArgument('replayGuard is not a guard.', 'Make one with createReplayGuard, and keep it.')
  }
  const now = secondsOf(at, 'at')
  const proof = adkSecret === undefined ? undefined : adkProof(adkSecret, new Date(1000 * now))

  const client = typeof clientKey === 'function' ? { peer: undefined, findClient: clientKey } : { peer: clientKey }
  const { header, packet, signed } = await unlock(datagram, { type: 'request', suite, adkProof: proof, key, ...client })
  const fields = readRequest(packet)
  checkAge(now - fields.timestamp.getTime() / 1000, maxAgeSeconds)
  // Not the datagram's own hash: its nonce is not signed, and anyone who can open it can encrypt it again.
  if (replayGuard) await replayGuard.admit(toBase64(sha256([signed])), new Date(fields.timestamp))
  return { header, fields }
}

function checkAge(age: number, most: number): void {
  const hint = `Check both clocks: maxAgeSeconds allows ${most}.`
  if (age > most) throw new ErafError('expired', `The request is ${age} seconds old.`, hint)
  if (-age > most) throw new ErafError('not_yet_valid', `The request is dated ${-age} seconds ahead.`, hint)
}
