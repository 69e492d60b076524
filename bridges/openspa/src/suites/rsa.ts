// Suite 1: the packet is signed, encrypted with AES-256-CBC, and that key with RSA PKCS#1 v1.5.
import type { Bytes } from '@eraf/core'
import { concat, randomBytes } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { decryptPkcs1, encryptPkcs1 } from '@eraf/keys/legacy-rsa'
import { cbc } from '@noble/ciphers/aes.js'
import { encodeTlv8, indexTlv8 } from '../wire/tlv.js'
import type { FindSender, Suite } from './suite.js'

export const SIGNATURE = { hash: 'SHA-256', padding: 'pkcs1' } as const
export const IV_LENGTH = 16
export const KEY_LENGTH = 32
export const NONCE_LENGTH = 3
const BODY = { payload: 1, session: 2 }
const PAYLOAD = { packet: 1, signature: 2, nonce: 3 }
const EMPTY = new Uint8Array(0)

/** A session is the IV and then the key. */
const aes = (session: Uint8Array) => cbc(session.subarray(IV_LENGTH), session.subarray(0, IV_LENGTH))

async function secure(header: Uint8Array, packet: Uint8Array, key: PrivateKey, receiver: PublicKey): Promise<Bytes> {
  const payload = encodeTlv8([
    { type: PAYLOAD.packet, value: packet },
    { type: PAYLOAD.nonce, value: randomBytes(NONCE_LENGTH) },
    { type: PAYLOAD.signature, value: await key.signMessage(concat([header, packet]), SIGNATURE) },
  ])
  const session = randomBytes(IV_LENGTH + KEY_LENGTH)
  try {
    return encodeTlv8([
      { type: BODY.payload, value: aes(session).encrypt(payload) },
      { type: BODY.session, value: encryptPkcs1(session, receiver) },
    ])
  } finally {
    session.fill(0)
  }
}

/** Empty after any fault. Nothing looks at whether the RSA padding was good: a substitute key just decrypts to noise. */
function openPayload(body: Map<number, Uint8Array>, key: PrivateKey): Map<number, Uint8Array> {
  const substitute = randomBytes(IV_LENGTH + KEY_LENGTH)
  const { plaintext } = decryptPkcs1(body.get(BODY.session) ?? EMPTY, key)
  try {
    const session = plaintext.length === substitute.length ? plaintext : substitute
    return indexTlv8(aes(session).decrypt(body.get(BODY.payload) ?? EMPTY))
  } catch {
    return new Map()
  } finally {
    plaintext.fill(0)
  }
}

/** A number below the modulus and as long, which is all that a verifier needs to do all of its work. */
function standInSignature(key: PublicKey): Uint8Array {
  return new Uint8Array(Math.ceil((key.bits ?? 0) / 8)).fill(0x55, 1)
}

async function unlock(header: Uint8Array, body: Uint8Array, key: PrivateKey, findSender: FindSender) {
  const payload = openPayload(indexTlv8(body), key)
  const [packet, signature] = [payload.get(PAYLOAD.packet), payload.get(PAYLOAD.signature)]
  const standIn = standInSignature(key.publicKey)
  const sender = packet && signature && (await findSender(packet))
  // One signature is checked whatever went wrong, so that an early fault is not refused much sooner than a late one.
  const message = concat([header, packet ?? EMPTY])
  const isValid = await (sender ?? key.publicKey).verifyMessage(message, sender ? signature : standIn, SIGNATURE)
  return sender && isValid && (payload.get(PAYLOAD.nonce)?.length ?? 0) >= NONCE_LENGTH ? packet : undefined
}

export const rsaSuite: Suite = { id: 1, name: 'rsa-sha256-aes256cbc', keyType: 'rsa', secure, unlock }
