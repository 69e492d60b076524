// A container as PEM. These calls are synchronous, so they compare keys without WebCrypto.
import { type Container, ErafError } from '@eraf/core'
import { checkOptions, concat, equalBytes, refuseNamedFields } from '@eraf/core/utils'
import { parse } from '@eraf/keys/internal/der'
import { isPrivateKey } from '@eraf/keys/parts'
import { writePem } from '@eraf/keys/pem'
import { spkiOfPrivateKey } from '#primitives'
import { type Certificate, detailsOf, joinPem } from '../certificate/certificate.js'
import { type KeyInfo, readKeyInfo } from '../certificate/key-info.js'
import {
  allCertificates,
  certificateChain,
  noCertificate,
  refuseLostRoot,
  rootCertificates,
} from '../container/fields.js'
import { keyMismatch, noPrivateKey } from '../container/private-key.js'
import { withParts } from '../read/parse-certificates.js'
import { parseRevocationLists, type RevocationInput } from '../revoke/revocation-list.js'

/** PEM for `node:tls`, `node:https` and undici's `connect`. */
export interface TlsOptions {
  /** The chain, leaf first. It and `key` are absent if the container has only roots. */
  cert?: string
  key?: string
  /** The roots. Absent if the container has none, and the runtime then trusts its usual ones. */
  ca?: string
  /** The revocation lists, if any were given. One in each string, since Node reads only the first of a string. */
  crl?: string[]
}

const KEY_LABELS = { 'PKCS#8': 'PRIVATE KEY', 'PKCS#1': 'RSA PRIVATE KEY', 'SEC 1': 'EC PRIVATE KEY' }

/** One PEM bundle: the chain, the roots, then the private key, unencrypted. Refuses a container with named fields. */
export function toPem(container: Container): string {
  const certificates = joinPem(allCertificates(container))
  refuseNamedFields(container, 'PEM')
  if (container.has('privateKey')) return certificates + keyPem(container, certificateChain(container)[0])
  if (certificates === '') throw noCertificate()
  return certificates
}

/**
 * The container as TLS options. Logging them hides the key; spreading them keeps it. With `crl`, Node rejects a peer
 * that is revoked, and one for which any CA of its chain has no list.
 */
export function tlsOptions(container: Container, settings: { crl?: RevocationInput | undefined } = {}): TlsOptions {
  checkOptions(settings, ['crl'])
  const lists = settings.crl === undefined ? undefined : parseRevocationLists(settings.crl)
  const chain = certificateChain(container)
  const roots = rootCertificates(container)
  refuseLostRoot(container)
  if (chain.length === 0 && (roots.length === 0 || container.has('privateKey'))) throw noCertificate()
  const options: TlsOptions = {
    ...(chain.length > 0 && { cert: joinPem(chain), key: keyPem(container, chain[0]) }),
    ...(roots.length > 0 && { ca: joinPem(roots) }),
    ...(lists && { crl: lists.map((list) => list.toPem()) }),
  }
  const hidden = { value: (): TlsOptions => ({ ...options, ...(options.key && { key: '[hidden]' }) }) }
  return Object.defineProperties(options, { toJSON: hidden, [Symbol.for('nodejs.util.inspect.custom')]: hidden })
}

/** The key in the form in which it is stored. It must be that of `leaf`. */
function keyPem(container: Container, leaf: Certificate | undefined): string {
  if (!container.has('privateKey')) throw noPrivateKey()
  return withParts(container.get('privateKey'), (parts) => {
    const [key, another] = parts.filter(isPrivateKey)
    if (!key?.form || another) throw unusableKey()
    if (leaf) {
      const spki = spkiOfPrivateKey(key)
      if (!spki) throw unusableKey()
      if (!isSameKey(readKeyInfo(parse(spki)), detailsOf(leaf).key)) throw keyMismatch(leaf)
    }
    return writePem(KEY_LABELS[key.form], key.bytes)
  })
}

/** A certificate may mark an RSA key for PSS alone, or compress a point to its x and the parity of its y. */
function isSameKey(stored: KeyInfo, certified: KeyInfo): boolean {
  if (stored.type !== certified.type.replace('rsa-pss', 'rsa')) return false
  if (equalBytes(stored.bits, certified.bits)) return true
  const [parity, x] = [(stored.bits.at(-1) as number) & 1, stored.bits.subarray(1, (stored.bits.length + 1) / 2)]
  return stored.curveBits !== undefined && equalBytes(concat([Uint8Array.of(2 + parity), x]), certified.bits)
}

function unusableKey(): ErafError {
  const reason = 'The privateKey field is not one unencrypted key in a form that other programs read.'
  const hint = 'Store it again with `eraf set FILE --private-key F` or setCredentials, which convert it.'
  return new ErafError('invalid_key', reason, hint)
}
