// What requests and responses share: a header, and a packet that a suite secures.
import { type Bytes, ErafError } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { type KeyInput, type PublicKey, parsePublicKey } from '@eraf/keys'
import { invalidArgument, notAuthentic } from './errors.js'
import { type GivenKeys, requireKey, withKeys } from './keys.js'
import { suiteFor } from './suites/registry.js'
import type { Suite } from './suites/suite.js'
import { HEADER_LENGTH, type Header, readHeader, writeHeader } from './wire/header.js'
import { readClientUuid } from './wire/packets.js'

const MAX_LENGTH = 1444

/** A suite's ID or name. */
export type SuiteChoice = number | string

/** The key of the client with this UUID, or nothing if there is none. It is asked before the request is authentic. */
export type ClientKeyFinder = (uuid: string) => KeyInput | undefined | null | Promise<KeyInput | undefined | null>

/** What a datagram must be for it to be opened. */
export interface Expected {
  type: Header['type']
  suite: SuiteChoice | readonly SuiteChoice[] | undefined
  adkProof?: number | undefined
  /** In place of the peer's key. */
  findClient?: ClientKeyFinder | undefined
}

export function withinLength(datagram: Bytes, most: number): Bytes {
  if (datagram.length <= most) return datagram
  const reason = `The datagram would have ${datagram.length} bytes, and OpenSPA allows ${most}.`
  throw new ErafError('too_large', reason, 'Use keys of at most 4,096 bits, and less extra data.')
}

export function secure(
  header: Omit<Header, 'version' | 'cipherSuite'>,
  packet: Bytes,
  suite: Suite,
  keys: GivenKeys,
): Promise<Bytes> {
  const start = writeHeader({ ...header, cipherSuite: suite.id })
  return withKeys(keys, async (key, peer) => {
    requireKey(suite, key, 'key')
    requireKey(suite, peer, keys.peerOption)
    return withinLength(concat([start, await suite.secure(start, packet, key, peer)]), MAX_LENGTH)
  })
}

/** `signed` is the header and the packet: all of a datagram that its sender vouches for. */
export function unlock(
  input: Uint8Array,
  expected: Expected,
  keys: GivenKeys,
): Promise<{ header: Header; packet: Uint8Array; signed: Bytes }> {
  if (typeof input === 'string') throw invalidArgument('The datagram is text.', 'Pass its bytes.')
  const datagram = new Uint8Array(toBytes(input, 'The datagram').subarray(0, MAX_LENGTH + 1))
  const allowed = [expected.suite].flat().map((choice) => suiteFor(choice))
  const header = readHeader(datagram, expected.type)
  const suite = allowed.find(({ id }) => id === header?.cipherSuite)
  // The ADK proof is checked before any key is read, so that a flood costs no RSA work.
  const passesAdk = expected.adkProof === undefined || expected.adkProof === header?.adkProof
  if (!header || !suite || !passesAdk || datagram.length > MAX_LENGTH) throw notAuthentic()

  return withKeys(keys, async (key, peer) => {
    const { findClient } = expected
    requireKey(suite, key, 'key')
    if (!findClient) requireKey(suite, peer, keys.peerOption)
    let lookUpFailure: ErrorOptions | undefined

    async function findSender(packet: Uint8Array): Promise<PublicKey | undefined> {
      if (!findClient) return peer
      const uuid = readClientUuid(packet)
      try {
        const found = await findClient(uuid)
        const sender = found ? await parsePublicKey(found) : undefined
        if (sender) requireKey(suite as Suite, sender, keys.peerOption)
        return sender
      } catch (cause) {
        lookUpFailure = { cause }
        return undefined
      }
    }

    const start = datagram.subarray(0, HEADER_LENGTH)
    let packet: Uint8Array | undefined
    try {
      packet = await suite.unlock(start, datagram.subarray(HEADER_LENGTH), key, (bytes) =>
        findSender(bytes).catch(() => undefined),
      )
    } catch (error) {
      // A wiped or unexportable key of ours fails for every datagram, and is for the operator to see.
      if (error instanceof ErafError && error.code === 'invalid_key') throw error
    }
    if (!packet) throw notAuthentic(lookUpFailure)
    return { header, packet, signed: concat([start, packet]) }
  })
}
