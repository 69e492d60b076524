import type { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { joinPem } from '../certificate/certificate.js'
import { parseRevocationLists, type RevocationInput } from '../revoke/revocation-list.js'
import { certificateChain, noCertificate, refuseLostRoot, rootCertificates } from './fields.js'
import { storedKeyPem } from './stored-key-pem.js'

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

/**
 * The container as TLS options. Logging them hides the key; spreading them keeps it. With `crl`, Node turns away a peer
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
    ...(chain.length > 0 && { cert: joinPem(chain), key: storedKeyPem(container, chain[0]) }),
    ...(roots.length > 0 && { ca: joinPem(roots) }),
    ...(lists && { crl: lists.map((list) => list.toPem()) }),
  }
  const hidden = { value: (): TlsOptions => ({ ...options, ...(options.key && { key: '[hidden]' }) }) }
  return Object.defineProperties(options, { toJSON: hidden, [Symbol.for('nodejs.util.inspect.custom')]: hidden })
}
