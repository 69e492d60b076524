import { member, optionalMember } from '../encoding/base64url.js'
import type { Jwk, KeyType, RawKey } from '../model/key-type.js'
import { findType } from '../model/registry.js'
import type { Found, Scratch, TypedKey } from './found.js'

/** The keys in a JWK or a JWK Set, or `undefined` if the value is neither. */
export function readJson(value: unknown, scratch: Scratch): Found[] | undefined {
  const set = (value as { keys?: unknown } | null)?.keys
  const jwks = (Array.isArray(set) ? set : [value]).filter((jwk): jwk is Jwk => typeof jwk?.kty === 'string')
  if (jwks.length === 0) return undefined
  return jwks.map((jwk) => {
    if (jwk.kty === 'oct') return { is: 'other', what: 'a symmetric JWK' }
    const is = jwk.d === undefined && jwk.priv === undefined ? 'public' : 'private'
    return { is, read: () => readJwk(jwk, scratch) }
  })
}

function readJwk(jwk: Jwk, scratch: Scratch): TypedKey {
  let raw: RawKey | undefined
  const type = findType(
    (candidate) => {
      raw = candidate.readJwk ? candidate.readJwk(jwk) : readAkp(candidate, jwk)
      return raw !== undefined
    },
    ({ jose }) => jose === (jwk.kty === 'AKP' ? jwk.alg : (jwk.crv ?? jwk.kty)) && isWellNamed(jwk),
  )
  scratch.keep(raw?.secret)
  return { type, ...raw }
}

/** A curve under the wrong `kty` is unknown, not unregistered. */
function isWellNamed({ kty, crv }: Jwk): boolean {
  return typeof crv !== 'string' || kty === (crv.endsWith('25519') ? 'OKP' : 'EC')
}

function readAkp({ name }: KeyType, jwk: Jwk): RawKey | undefined {
  if (jwk.kty !== 'AKP' || jwk.alg !== name) return undefined
  return { publicKey: member(jwk.pub), secret: optionalMember(jwk.priv) }
}
