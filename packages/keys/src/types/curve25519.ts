// What X25519 and Ed25519 share: their file forms (RFC 8410, RFC 8037), and sealing.
import { concat, randomBytes } from '@eraf/core/utils'
import { primitives } from '#primitives'
import { element, OCTET_STRING, privateKeyInfo } from '../der/write.js'
import { member, optionalMember, toBase64Url } from '../encoding/base64url.js'
import { damagedKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType, PrivateOperations, PublicOperations } from '../model/key-type.js'
import { preferNative } from '../runtime/fallback.js'
import type { Pkcs8 } from '../runtime/primitives.js'
import { decapsulator, encapsulator, ephemeralFrom } from '../sealing/dhkem.js'

export const KEY_LENGTH = 32
const KEM_ID = BUILT_IN.x25519.id

export const portableCurve = (): Promise<typeof import('../runtime/portable-x25519.js')> =>
  import('../runtime/portable-x25519.js')

export function sharedMethods(crv: string): Pick<KeyType, 'generate' | 'readPkcs8' | 'readJwk'> {
  return {
    generate: () => randomBytes(KEY_LENGTH),
    readPkcs8(content) {
      if (content[0] !== OCTET_STRING || content[1] !== KEY_LENGTH) throw damagedKey()
      return { secret: content.subarray(2) }
    },
    readJwk(jwk) {
      if (jwk.kty !== 'OKP' || jwk.crv !== crv) return undefined
      return { publicKey: member(jwk.x), secret: optionalMember(jwk.d) }
    },
  }
}

export function privateForms(secret: Uint8Array): Required<Pick<PrivateOperations, 'pkcs8' | 'jwk'>> {
  if (secret.length !== KEY_LENGTH) throw new RangeError()
  return { pkcs8: () => concat(element(OCTET_STRING, secret)), jwk: () => ({ d: toBase64Url(secret) }) }
}

export function pkcs8Of(name: 'x25519' | 'ed25519', secret: Uint8Array): Pkcs8 {
  return () => privateKeyInfo(BUILT_IN[name].algorithm, privateForms(secret).pkcs8())
}

export function sealingTo(share: Uint8Array): PublicOperations['encapsulate'] {
  const portable = ephemeralFrom(
    () => randomBytes(KEY_LENGTH),
    async (secret) => {
      const { x25519 } = await portableCurve()
      return { share: x25519.getPublicKey(secret), shared: x25519.getSharedSecret(secret, share) }
    },
  )
  return encapsulator(
    KEM_ID,
    share,
    preferNative(() => primitives.ephemeral('X25519', share), portable),
  )
}

export function openingWith(
  secret: Uint8Array,
  share: Uint8Array,
  pkcs8: Pkcs8,
): Required<Pick<PrivateOperations, 'agree' | 'decapsulate'>> {
  const agree = preferNative(
    () => primitives.agreement('X25519', secret, pkcs8),
    async (peer: Uint8Array) => (await portableCurve()).x25519.getSharedSecret(secret, peer),
  )
  return { agree, decapsulate: decapsulator(KEM_ID, share, agree) }
}
