// A token may show a public key in several objects. For a key that was imported, it may show none.
import { ErafError } from '@eraf/core'
import { equalBytes, toHex, utf8 } from '@eraf/core/utils'
import { keyTypes, type PublicKey, parsePublicKey } from '@eraf/keys'
import { constant, type Handle } from './binding.js'
import { hashOf } from './oaep.js'
import { sign, type TokenKey } from './operations.js'
import { readNumber, type Session } from './session.js'
import type { Uri } from './uri.js'

/** By CKA_EC_PARAMS, which is the curve's OID. */
const CURVES: Record<string, keyof typeof POINT_LENGTHS> = {
  '06082a8648ce3d030107': 'p256',
  '06052b81040022': 'p384',
  '06052b81040023': 'p521',
}
const POINT_LENGTHS = { p256: 65, p384: 97, p521: 133 }

export function typeOfKey(session: Session, key: Handle): 'rsa' | keyof typeof POINT_LENGTHS {
  const type = session.read(key, 'CKA_KEY_TYPE')
  if (type && Number(readNumber(type)) === constant('CKK_RSA')) return 'rsa'
  const curve = CURVES[toHex(session.read(key, 'CKA_EC_PARAMS') ?? new Uint8Array())]
  if (curve) return curve
  throw new ErafError('unsupported', "The token's key is of another type.", 'Use a P-256, P-384, P-521 or RSA key.')
}

/** From the attributes of a public or private key object. */
async function fromKeyObject(session: Session, key: Handle): Promise<PublicKey | undefined> {
  const type = typeOfKey(session, key)
  if (type !== 'rsa') {
    // Counted from the end, since modules differ in whether they wrap the point in an OCTET STRING.
    const point = session.read(key, 'CKA_EC_POINT')?.subarray(-POINT_LENGTHS[type])
    return point && parsePublicKey(point, { type })
  }
  const n = session.read(key, 'CKA_MODULUS')?.toString('base64url')
  const e = session.read(key, 'CKA_PUBLIC_EXPONENT')?.toString('base64url')
  return n && e ? parsePublicKey({ kty: 'RSA', n, e }) : undefined
}

/** The key in the one public key object, or else the one certificate, that has this label and ID. */
export async function findPublicKey(session: Session, wanted: Uri['object']): Promise<PublicKey | undefined> {
  const [key, anotherKey] = session.find('CKO_PUBLIC_KEY', wanted)
  if (key) return anotherKey ? undefined : fromKeyObject(session, key)
  const [certificate, another] = session.find('CKO_CERTIFICATE', wanted)
  const der = certificate && !another && session.read(certificate, 'CKA_VALUE')
  return der ? parsePublicKey(der) : undefined
}

export async function publicHalfOf(key: TokenKey): Promise<PublicKey> {
  const { session, handle } = key
  const type = typeOfKey(session, handle)
  const id = session.read(handle, 'CKA_ID')
  const label = id ? undefined : session.read(handle, 'CKA_LABEL')
  const shown =
    (await fromKeyObject(session, handle)) ?? ((id || label) && (await findPublicKey(session, { id, label })))
  if (shown?.type === type) return shown
  const point = !key.isRsa && session.read(handle, 'CKA_SIGN')?.[0] && (await recoverPoint(key, type))
  if (point) return parsePublicKey(point, { type })
  const hint = 'Store the public key or the certificate in the token, under the same ID.'
  throw new ErafError('object_not_found', `The token ${session.label} lacks the public half of the key.`, hint)
}

/** Each ECDSA signature fits two public keys, and only the true one fits two signatures. */
async function recoverPoint(key: TokenKey, curve: string): Promise<Uint8Array | undefined> {
  const type = keyTypes().find(({ name }) => name === curve)
  const candidates = ['eraf/2 public key 1', 'eraf/2 public key 2'].map(utf8).map((message) => {
    const signature = sign(key, hashOf('SHA-256', message), { hash: 'SHA-256' }, message)
    return type?.recoverPublicKeys?.(message, signature, 'SHA-256')
  })
  const [first = [], second = []] = await Promise.all(candidates)
  return first.find((one) => second.some((other) => equalBytes(one, other)))
}
