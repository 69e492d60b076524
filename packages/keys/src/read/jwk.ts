import { fromBase64Url, member, optionalMember } from '../encoding/jwk.js'
import type { Jwk, KeyType, RawKey, TypedKey } from '../model/key-type.js'
import { keyTypes, refuseType } from '../model/registry.js'
import { derParts } from './der-parts.js'
import { checkPartCount } from './limits.js'
import { type Part, part } from './part.js'

/** The parts of the JWK or JWK Set in a text, which may be quoted for a shell, in a mail or in a JSON string. */
export function jsonParts(text: string): Part[] {
  const start = text.indexOf('{')
  if (start < 0 || !text.includes('kty')) return []
  return jwkParts(tryJson(unquote(text.slice(start, text.lastIndexOf('}') + 1))))
}

/** Removes line ends, real or escaped, and the mail quoting after them. No member that we read contains one. */
function unquote(json: string): string {
  const oneLine = json.replace(/(?:\\?[\r\n]|(?<!\\)\\+[nrt]| >)[\s>]*|[^\S ]|\u200b/g, '')
  // The quotes around `kty` show whether all quotes were escaped, or turned into curly ones.
  if (oneLine.includes('\\"kty\\')) return oneLine.replaceAll('\\', '')
  return /[\u201c\u201d]kty/.test(oneLine) ? oneLine.replace(/[\u201c\u201d]/g, '"') : oneLine
}

/** The keys in a JWK or a JWK Set, and the certificates that they carry. None, if the value is neither. */
export function jwkParts(value: unknown): Part[] {
  const set = (value as { keys?: unknown } | null)?.keys
  const members: (Jwk & { x5c?: unknown })[] = Array.isArray(set) ? set : [value]
  checkPartCount(members.length)
  return members.flatMap((given, index) => {
    if (typeof given?.kty !== 'string') return []
    // A copy, because the caller may change it during an `await`.
    const jwk = { ...given }
    const path = members === set ? `keys[${index}]` : ''
    const where = path || 'the JWK'
    if (jwk.kty === 'oct') return part('other', where, { what: 'a symmetric JWK' })
    const kind = jwk.d === undefined && jwk.priv === undefined ? 'publicKey' : 'privateKey'
    const key = part(kind, where, { read: () => readJwk(jwk) })
    return [key, ...chainParts(jwk.x5c ?? [], path ? `${path}.x5c` : 'x5c')]
  })
}

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

// RFC 7517 section 4.7.
function chainParts(x5c: unknown, path: string): Part[] {
  const chain = [x5c].flat()
  checkPartCount(chain.length)
  return chain.map((text, index) => {
    const where = `${path}[${index}]`
    const bytes = (typeof text === 'string' && fromBase64Url(text)) || new Uint8Array(0)
    const [found, more] = derParts(bytes, where) ?? []
    if (found?.kind === 'certificate' && !more) return found
    // The JWK states its own key, so a reader of keys can do without this certificate.
    return part('certificate', where, { bytes, damaged: true, isGuess: true })
  })
}

function readJwk(jwk: Jwk): TypedKey {
  for (const type of keyTypes()) {
    const raw = type.readJwk ? type.readJwk(jwk) : readAkp(type, jwk)
    if (raw) return { type, ...raw }
  }
  return refuseType(({ jose }) => jose === (jwk.kty === 'AKP' ? jwk.alg : (jwk.crv ?? jwk.kty)) && isWellNamed(jwk))
}

/** A curve under the wrong `kty` is unknown, not unregistered. */
function isWellNamed({ kty, crv }: Jwk): boolean {
  return typeof crv !== 'string' || kty === (crv.endsWith('25519') ? 'OKP' : 'EC')
}

function readAkp({ name }: KeyType, jwk: Jwk): RawKey | undefined {
  if (jwk.kty !== 'AKP' || jwk.alg !== name) return undefined
  return { publicKey: member(jwk.pub), secret: optionalMember(jwk.priv) }
}
