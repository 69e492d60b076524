import { type Container, ErafError } from '@eraf/core'
import { concat, equalBytes } from '@eraf/core/utils'
import { parse } from '@eraf/keys/internal/der'
import { isPrivateKey } from '@eraf/keys/parts'
import { writePem } from '@eraf/keys/pem'
import { spkiOfPrivateKey } from '#primitives'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { type KeyInfo, readKeyInfo } from '../certificate/key-info.js'
import { withParts } from '../read/parse-certificates.js'
import { keyMismatch, noPrivateKey } from './private-key.js'

const LABELS = { 'PKCS#8': 'PRIVATE KEY', 'PKCS#1': 'RSA PRIVATE KEY', 'SEC 1': 'EC PRIVATE KEY' }

/** The key as PEM, in the form in which it is stored. It must be that of `leaf`. */
export function storedKeyPem(container: Container, leaf: Certificate | undefined): string {
  if (!container.has('privateKey')) throw noPrivateKey()
  return withParts(container.get('privateKey'), (parts) => {
    const [only, another] = parts.filter(isPrivateKey)
    if (!only?.form || another) throw unusableKey()
    if (leaf) {
      const spki = spkiOfPrivateKey(only)
      if (!spki) throw unusableKey()
      if (!isSameKey(readKeyInfo(parse(spki)), detailsOf(leaf).key)) throw keyMismatch(leaf)
    }
    return writePem(LABELS[only.form], only.bytes)
  })
}

/** A certificate may mark an RSA key for PSS alone, or compress a point to its x and the parity of its y. */
function isSameKey(own: KeyInfo, certified: KeyInfo): boolean {
  if (own.type !== certified.type.replace('rsa-pss', 'rsa')) return false
  if (equalBytes(own.bits, certified.bits)) return true
  const [parity, x] = [(own.bits.at(-1) as number) & 1, own.bits.subarray(1, (own.bits.length + 1) / 2)]
  return own.curveBits !== undefined && equalBytes(concat([Uint8Array.of(2 + parity), x]), certified.bits)
}

function unusableKey(): ErafError {
  return new ErafError(
    'invalid_key',
    'The privateKey field is not one unencrypted key in a form that other programs read.',
    'Store it again with `eraf set FILE --private-key F` or setCredentials, which convert it.',
  )
}
