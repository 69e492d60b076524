// The draft of February 2022. Its own code could only make a request, so that is all there is to hold ours against.
import type { Bytes } from '@eraf/core'
import { checkOptions, concat, randomBytes, toBytes } from '@eraf/core/utils'
import type { KeyInput, PrivateKey, PublicKey } from '@eraf/keys'
import { encryptPkcs1 } from '@eraf/keys/legacy-rsa'
import { cbc } from '@noble/ciphers/aes.js'
import { withinLength } from './datagram.js'
import { invalidArgument } from './errors.js'
import { requireKey, withKeys } from './keys.js'
import { IV_LENGTH, KEY_LENGTH, NONCE_LENGTH, rsaSuite, SIGNATURE } from './suites/rsa.js'
import { uuidBytes, wideAddress } from './wire/addresses.js'
import { newTransactionId, writeHeader } from './wire/header.js'
import { inRange, secondsOf, writeUint } from './wire/integers.js'
import type { GivenRequestFields } from './wire/packets.js'
import { checkedPorts } from './wire/ports.js'

const MAX_LENGTH = 1408
const BEHIND_NAT = 2 ** 31
/** Its length has ten bits of the flags. */
const MAX_EXTRA = 1023

/** What a request of the draft says. */
export interface DraftRequestFields extends Omit<GivenRequestFields, 'targetIp'> {
  serverIp: string
  behindNat?: boolean | undefined
  /** What `encodeTlv21` made. */
  extra?: Uint8Array | undefined
  /** Random by default. */
  transactionId?: number | undefined
  /** Three bytes, random by default. */
  nonce?: Uint8Array | undefined
}

function writeBody(fields: DraftRequestFields): Bytes {
  const { protocol, portStart, portEnd } = checkedPorts(fields)
  const nonce = toBytes(fields.nonce ?? randomBytes(NONCE_LENGTH), 'nonce')
  if (nonce.length !== NONCE_LENGTH) throw invalidArgument('The nonce is not three bytes.', 'Leave it out.')
  const extra = toBytes(fields.extra ?? new Uint8Array(0), 'extra')
  return concat([
    writeUint(secondsOf(fields.timestamp, 'timestamp'), 8),
    uuidBytes(fields.clientUuid),
    nonce,
    Uint8Array.of(protocol),
    writeUint(portStart, 2),
    writeUint(portEnd, 2),
    wideAddress(fields.clientIp, 'clientIp'),
    wideAddress(fields.serverIp, 'serverIp'),
    writeUint((fields.behindNat ? BEHIND_NAT : 0) + inRange(extra.length, 0, MAX_EXTRA, 'The length of extra'), 4),
    extra,
  ])
}

/** A request in the draft's format, which no server of the final one reads. */
export async function createDraftRequest(
  fields: DraftRequestFields,
  options: { key: KeyInput; serverKey: KeyInput },
): Promise<Bytes> {
  checkOptions(options, ['key', 'serverKey'])
  const { key, serverKey } = { ...options }
  const body = writeBody({ ...fields })
  const transactionId = fields.transactionId ?? newTransactionId()
  const header = writeHeader({ type: 'request', transactionId, cipherSuite: rsaSuite.id, adkProof: 0 })
  return withKeys({ key, peer: serverKey, peerOption: 'serverKey' }, async (own, server) => {
    requireKey(rsaSuite, own, 'key')
    requireKey(rsaSuite, server, 'serverKey')
    const signature = await (own as PrivateKey).signMessage(concat([header, body]), SIGNATURE)
    const [secret, iv] = [randomBytes(KEY_LENGTH), randomBytes(IV_LENGTH)]
    const parts = [
      header,
      encryptPkcs1(secret, server as PublicKey),
      iv,
      cbc(secret, iv).encrypt(concat([body, signature])),
    ]
    secret.fill(0)
    return withinLength(concat(parts), MAX_LENGTH)
  })
}
