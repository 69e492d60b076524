// A token shows a public key in several places, and for a key that was imported perhaps in none.
import { ErafError } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { keyTypes, type PublicKey, parsePublicKey } from '@eraf/keys'
import type { Handle } from './binding.js'
import { hashOf } from './oaep.js'
import type { TokenKey } from './operations.js'
import { readNumber, type Session } from './token.js'
import type { Uri } from './uri.js'

type Curve = { type: string; crv: string; width: number }

/** By CKA_EC_PARAMS, which is the curve's OID. */
const CURVES: Record<string, Curve> = {
  '06082a8648ce3d030107': { type: 'p256', crv: 'P-256', width: 32 },
  '06052b81040022': { type: 'p384', crv: 'P-384', width: 48 },
  '06052b81040023': { type: 'p521', crv: 'P-521', width: 66 },
}

/** The curve of a key, or `undefined` for RSA. */
function curveOf(session: Session, key: Handle): Curve | undefined {
  const type = Number(readNumber(session.read(key, 'CKA_KEY_TYPE') ?? Buffer.of(0xff)))
  if (type === session.module.constant('CKK_RSA')) return undefined
  const curve = CURVES[session.read(key, 'CKA_EC_PARAMS')?.toString('hex') ?? '']
  if (curve) return curve
  throw new ErafError('unsupported', "The token's key is of another type.", 'Use a P-256, P-384, P-521 or RSA key.')
}

function fromPoint({ crv, width }: Curve, point: Uint8Array): Promise<PublicKey> {
  // Counted from the end, since modules differ in whether they wrap the point in an OCTET STRING.
  const text = (digits: Uint8Array): string => Buffer.from(digits).toString('base64url')
  const [x, y] = [text(point.subarray(-2 * width, -width)), text(point.subarray(-width))]
  return parsePublicKey({ kty: 'EC', crv, x, y })
}

/** What a public or private key object says of itself. */
async function fromKeyObject(session: Session, key: Handle): Promise<PublicKey | undefined> {
  const curve = curveOf(session, key)
  if (curve) {
    const point = session.read(key, 'CKA_EC_POINT')
    return point && fromPoint(curve, point)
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

export async function publicHalfOf(session: Session, key: Handle, operations: TokenKey): Promise<PublicKey> {
  const id = session.read(key, 'CKA_ID')
  const label = id ? undefined : session.read(key, 'CKA_LABEL')
  const shown = (await fromKeyObject(session, key)) ?? ((id || label) && (await findPublicKey(session, { id, label })))
  const curve = curveOf(session, key)
  if (shown?.type === (curve?.type ?? 'rsa')) return shown
  const point = curve && session.read(key, 'CKA_SIGN')?.[0] && (await recoverPoint(curve, operations))
  if (point) return fromPoint(curve, point)
  throw new ErafError(
    'object_not_found',
    `The token ${session.label} has the private key, but not its public half.`,
    'Store the public key or the certificate in the token, under the same ID.',
  )
}

/** Each ECDSA signature fits two public keys, and only the true one fits two signatures. */
async function recoverPoint(curve: Curve, operations: TokenKey): Promise<Uint8Array | undefined> {
  const type = keyTypes().find(({ name }) => name === curve.type)
  const candidates = ['eraf/2 public key 1', 'eraf/2 public key 2'].map(utf8).map((message) => {
    const signature = operations.signEcdsa(hashOf('SHA-256', message), 'SHA-256', message)
    return type?.recoverPublicKeys?.(message, signature, 'SHA-256')
  })
  const [first = [], second = []] = await Promise.all(candidates)
  return first.find((one) => second.some((other) => equalBytes(one, other)))
}
