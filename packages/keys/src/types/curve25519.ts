// What X25519 and Ed25519 share: their file forms (RFC 8410, RFC 8037), and sealing.
import { concat, randomBytes } from '@eraf/core/utils'
import { primitives } from '#primitives'
import { octets, privateKeyInfo, TAG } from '../der/index.js'
import { member, optionalMember, toBase64Url } from '../encoding/base64url.js'
import { damagedKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType, PrivateOperations, PublicOperations } from '../model/key-type.js'
import { lazily, once } from '../runtime/lazy.js'
import type { AgreeingCurve, Secret } from '../runtime/operations.js'
import { decapsulator, encapsulator } from '../sealing/dhkem.js'

type Name = 'x25519' | 'ed25519'

export const KEY_LENGTH = 32
const KEM_ID = BUILT_IN.x25519.id

export const x25519Curve: () => Promise<AgreeingCurve> = once(
  async () => (await primitives.curve('X25519')) ?? (await import('../portable/x25519.js')).portableX25519,
)

export function sharedMembers(name: Name): Omit<KeyType, 'importPublic' | 'importPrivate'> {
  const crv = BUILT_IN[name].jose
  return {
    ...BUILT_IN[name],
    name,
    generate: () => randomBytes(KEY_LENGTH),
    publicKeyNow: (raw) => primitives.publicKeyNow?.(crv, secretOf(name, raw)),
    readPkcs8(content) {
      if (content[0] !== TAG.OCTET_STRING || content[1] !== KEY_LENGTH) throw damagedKey()
      return { secret: content.subarray(2) }
    },
    readJwk(jwk) {
      if (jwk.kty !== 'OKP' || jwk.crv !== crv) return undefined
      return { publicKey: member(jwk.x), secret: optionalMember(jwk.d) }
    },
  }
}

export function privateForms(raw: Uint8Array): Required<Pick<PrivateOperations, 'pkcs8' | 'jwk'>> {
  return { pkcs8: () => concat(octets(raw)), jwk: () => ({ d: toBase64Url(raw) }) }
}

export function secretOf(name: Name, raw: Uint8Array): Secret {
  if (raw.length !== KEY_LENGTH) throw new RangeError('The key has the wrong length.')
  return { raw, pkcs8: () => privateKeyInfo(BUILT_IN[name].algorithm, privateForms(raw).pkcs8()) }
}

export function sealingTo(share: Uint8Array): PublicOperations['encapsulate'] {
  const ephemeral = lazily(async () => (await x25519Curve()).ephemeral(share))
  return encapsulator(KEM_ID, share, ephemeral)
}

export function openingWith(
  secret: Secret,
  share: Uint8Array,
): Required<Pick<PrivateOperations, 'agree' | 'decapsulate'>> {
  const agree = lazily(async () => (await x25519Curve()).agreement(secret))
  return { agree, decapsulate: decapsulator(KEM_ID, share, agree) }
}
