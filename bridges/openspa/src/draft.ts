// The draft of February 2022. Its Go code could only make a request, so only that can be tested against it.
import type { Bytes } from '@eraf/core'
import { copyOptions, invalidArgument, zeroing } from '@eraf/core/internal'
import { checkOptions, concat, randomBytes, toBytes } from '@eraf/core/utils'
import type { KeyInput, PrivateKey, PublicKey } from '@eraf/keys'
import { encryptPkcs1 } from '@eraf/keys/legacy-rsa'
import { cbc } from '@noble/ciphers/aes.js'
import { secure } from './datagram.js'
import { IV_LENGTH, KEY_LENGTH, NONCE_LENGTH, rsaSuite, SIGNATURE } from './suites/rsa.js'
import type { Suite } from './suites/suite.js'
import { uuidBytes, wideAddress } from './wire/addresses.js'
import { newTransactionId } from './wire/header.js'
import { checkRange, secondsOf, writeUint } from './wire/integers.js'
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
    writeUint((fields.behindNat ? BEHIND_NAT : 0) + checkRange(extra.length, 0, MAX_EXTRA, 'The length of extra'), 4),
    extra,
  ])
}

/** It has the ID of the final format's RSA suite, and another layout. */
const draftSuite: Suite = {
  ...rsaSuite,
  async secure(header, body, key: PrivateKey, server: PublicKey) {
    const signature = await key.signMessage(concat([header, body]), SIGNATURE)
    const iv = randomBytes(IV_LENGTH)
    return zeroing(randomBytes(KEY_LENGTH), (secret) =>
      concat([encryptPkcs1(secret, server), iv, cbc(secret, iv).encrypt(concat([body, signature]))]),
    )
  },
}

/** A request in the draft's format, which no server of the final one reads. */
export async function createDraftRequest(
  fields: DraftRequestFields,
  options: { key: KeyInput; serverKey: KeyInput },
): Promise<Bytes> {
  checkOptions(options, ['key', 'serverKey'])
  const body = writeBody(copyOptions(fields))
  const header = { type: 'request', transactionId: fields.transactionId ?? newTransactionId(), adkProof: 0 } as const
  return secure(header, body, { suite: draftSuite, key: options?.key, peer: options?.serverKey }, MAX_LENGTH)
}
