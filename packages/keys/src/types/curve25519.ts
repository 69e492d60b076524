// What X25519 and Ed25519 share: their file forms (RFC 8410, RFC 8037), and sealing.
import { concat, randomBytes } from '@eraf/core/utils'
import { primitives } from '#primitives'
import { octets, privateKeyInfo, TAG } from '../der/index.js'
import { curveJwk, member, optionalMember, toBase64Url } from '../encoding/jwk.js'
import { cannotLoad, ensure } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType, PrivateOperations, PublicOperations } from '../model/key-type.js'
import { once } from '../once.js'
import type { Backend, PrivateForms, PrivateHandle, PublicHandle } from '../runtime/backend.js'
import { decapsulate, encapsulate, orNull } from '../sealing/dhkem.js'

type Name = 'x25519' | 'ed25519'

export const KEY_LENGTH = 32

export const portable = once(() => import('../portable/curve25519.js').catch(cannotLoad))

const chooseBackend = (curve: string): (() => Promise<Backend>) =>
  once(async () => ((await primitives.hasCurve(curve)) ? primitives : (await portable()).backend))
const BACKENDS = { x25519: chooseBackend('X25519'), ed25519: chooseBackend('Ed25519') }

export function sharedMembers(name: Name): Omit<KeyType, 'importPublic' | 'importPrivate'> {
  return {
    ...BUILT_IN[name],
    name,
    generate: () => randomBytes(KEY_LENGTH),
    publicKeyNow: (raw) => primitives.publicKeyNow?.(privateForms(name, raw)),
    readPkcs8(content) {
      ensure(content[0] === TAG.OCTET_STRING && content[1] === KEY_LENGTH)
      return { secret: content.subarray(2) }
    },
    readJwk(jwk) {
      if (jwk.kty !== 'OKP' || jwk.crv !== BUILT_IN[name].jose) return undefined
      return { publicKey: member(jwk.x), secret: optionalMember(jwk.d) }
    },
  }
}

export function exportedForms(raw: Uint8Array): Pick<PrivateOperations, 'pkcs8' | 'jwk'> {
  return { pkcs8: () => concat(octets(raw)), jwk: () => ({ d: toBase64Url(raw) }) }
}

function privateForms(name: Name, raw: Uint8Array): PrivateForms {
  if (raw.length !== KEY_LENGTH) throw new RangeError('The key has the wrong length.')
  const { jose, algorithm } = BUILT_IN[name]
  return { name: jose, raw, pkcs8: () => privateKeyInfo(algorithm, concat(octets(raw))) }
}

export async function publicHandle(name: Name, raw: Uint8Array): Promise<PublicHandle> {
  const curve = BUILT_IN[name].jose
  return (await BACKENDS[name]()).importPublic({ name: curve, raw, jwk: () => curveJwk(curve, raw) })
}

export async function privateHandle(name: Name, raw: Uint8Array): Promise<PrivateHandle> {
  return (await BACKENDS[name]()).importPrivate(privateForms(name, raw))
}

/** `share` gives the X25519 public key. */
export function sealingTo(share: () => Uint8Array): PublicOperations['encapsulate'] {
  const handle = once(() => publicHandle('x25519', share()))
  return async () => encapsulate(BUILT_IN.x25519.id, share(), (await handle()).exchange)
}

export function openingWith(
  { agree }: PrivateHandle,
  share: () => Uint8Array,
): Pick<PrivateOperations, 'agree' | 'decapsulate'> {
  return { agree, decapsulate: (params) => decapsulate(BUILT_IN.x25519.id, share(), params, orNull(agree)) }
}
