// What requests and responses share: a header, and a packet that a suite secures.
import { type Bytes, ErafError } from '@eraf/core'
import { invalidArgument, isErafError } from '@eraf/core/internal'
import { concat, toBytes } from '@eraf/core/utils'
import { type KeyInput, type PrivateKey, type PublicKey, parsePublicKey, withPrivateKey } from '@eraf/keys'
import { type SuiteChoice, suiteFor } from './suites/registry.js'
import type { Suite } from './suites/suite.js'
import { HEADER_LENGTH, type Header, readHeader, writeHeader } from './wire/header.js'
import { readClientUuid } from './wire/packets.js'

const MAX_LENGTH = 1444

/** The key of the client with this UUID, or nothing if there is none. It is called before the request is authenticated. */
export type ClientKeyFinder = (uuid: string) => KeyInput | undefined | null | Promise<KeyInput | undefined | null>

/** The one error for every fault before the signature is verified: a padding attack needs to tell them apart. */
function notAuthentic(options?: ErrorOptions): ErafError {
  const hint =
    'Drop it and send no answer. If it should open, compare the keys, UUID, suite and ADK secret of both sides.'
  return new ErafError('authentication_failed', 'The datagram is damaged, or is not from a known peer.', hint, options)
}

function requireKey({ name, keyType }: Suite, key: PrivateKey | PublicKey | undefined, whose: string): void {
  if (keyType === undefined || key?.type === keyType) return
  const reason = `The suite ${name} needs ${whose} key, of type ${keyType}${key ? ` and not ${key.type}` : ''}.`
  throw new ErafError('invalid_key', reason, 'Give such a key, or a container that holds one.')
}

interface Keys {
  key: KeyInput | undefined
  peer: KeyInput | undefined
  /** Only for opening a request: takes the place of `peer`. */
  findClient?: ClientKeyFinder | undefined
}

/** Calls `use` with the keys, which are read at the call and must fit the suite. */
async function withKeys<T>(
  suite: Suite,
  { key, peer, findClient }: Keys,
  use: (key: PrivateKey | undefined, peer: PublicKey | undefined) => Promise<T>,
): Promise<T> {
  const reading = peer === undefined ? undefined : parsePublicKey(peer)
  // If our key is refused first, this promise is never awaited, and its rejection must not crash the program.
  reading?.catch(() => {})
  async function checked(own?: PrivateKey): Promise<T> {
    const peerKey = await reading
    requireKey(suite, own, 'our private')
    if (!findClient) requireKey(suite, peerKey, "the peer's")
    return use(own, peerKey)
  }
  return key === undefined ? checked() : withPrivateKey(key, checked)
}

/** The datagram of a packet. */
export function secure(
  header: Omit<Header, 'version' | 'cipherSuite'>,
  packet: Bytes,
  { suite, ...keys }: Keys & { suite: Suite },
  maxLength = MAX_LENGTH,
): Promise<Bytes> {
  const start = writeHeader({ ...header, cipherSuite: suite.id })
  return withKeys(suite, keys, async (own, receiver) => {
    const datagram = concat([start, await suite.secure(start, packet, own, receiver)])
    if (datagram.length <= maxLength) return datagram
    const reason = `The datagram would have ${datagram.length} bytes, and OpenSPA allows ${maxLength}.`
    throw new ErafError('too_large', reason, 'Use keys of at most 4,096 bits, and less extra data.')
  })
}

/** What a datagram must be for it to be opened, and the keys to open it with. */
interface Expected extends Keys {
  type: Header['type']
  suite: SuiteChoice | readonly SuiteChoice[] | undefined
  adkProof?: number | undefined
}

/** The packet of an authentic datagram. `signed` is what the signature covers: the header and the packet. */
export function unlock(
  input: Uint8Array,
  { type, suite: choices, adkProof, ...keys }: Expected,
): Promise<{ header: Header; packet: Uint8Array; signed: Bytes }> {
  if (typeof input === 'string') throw invalidArgument('The datagram is text.', 'Pass its bytes.')
  const datagram = new Uint8Array(toBytes(input, 'The datagram').subarray(0, MAX_LENGTH + 1))
  const allowed = [choices].flat().map((choice) => suiteFor(choice))
  const header = readHeader(datagram, type)
  const suite = allowed.find(({ id }) => id === header?.cipherSuite)
  // The ADK proof is checked before any key is read, so that a flood costs no RSA work.
  const passesAdk = adkProof === undefined || adkProof === header?.adkProof
  if (!header || !suite || !passesAdk || datagram.length > MAX_LENGTH) throw notAuthentic()

  return withKeys(suite, keys, async (own, peerKey) => {
    let lookUpFailure: ErrorOptions | undefined
    const findSender = async (packet: Uint8Array): Promise<PublicKey | undefined> => {
      if (!keys.findClient) return peerKey
      const uuid = readClientUuid(packet)
      try {
        const found = uuid && (await keys.findClient(uuid))
        const sender = found ? await parsePublicKey(found) : undefined
        if (sender) requireKey(suite, sender, "the client's")
        return sender
      } catch (cause) {
        lookUpFailure = { cause }
        return undefined
      }
    }

    const start = datagram.subarray(0, HEADER_LENGTH)
    try {
      const packet = await suite.unlock(start, datagram.subarray(HEADER_LENGTH), own, findSender)
      if (packet) return { header, packet, signed: concat([start, packet]) }
    } catch (error) {
      // A wiped or unexportable key of ours fails for every datagram, so the operator must see that.
      if (isErafError(error, 'invalid_key')) throw error
    }
    throw notAuthentic(lookUpFailure)
  })
}
