import { type Container, ErafError } from '@eraf/core'
import { joinPem } from '../certificate/certificate.js'
import { certificateChain, noCertificate, rootCertificates } from './fields.js'
import { storedKeyPem } from './stored-key-pem.js'

/** PEM for `node:tls`, `node:https` and undici's `connect`. */
export interface TlsOptions {
  /** The chain, leaf first. It and `key` are absent if the container has only roots. */
  cert?: string
  key?: string
  /** The roots. Absent if the container has none, and the runtime then trusts its usual ones. */
  ca?: string
}

/** The container as TLS options. Logging them hides the key; spreading them keeps it. */
export function tlsOptions(container: Container): TlsOptions {
  const chain = certificateChain(container)
  const roots = rootCertificates(container)
  if (container.notices.includes('root_certificate_lost')) {
    throw new ErafError(
      'root_certificate_lost',
      'The container has lost its root certificate, and TLS would trust every public CA in its place.',
      'Set the root certificate again, or delete that field.',
    )
  }
  if (chain.length === 0 && (roots.length === 0 || container.has('privateKey'))) throw noCertificate()
  const options: TlsOptions = {
    ...(chain.length > 0 && { cert: joinPem(chain), key: storedKeyPem(container) }),
    ...(roots.length > 0 && { ca: joinPem(roots) }),
  }
  const hidden = { value: (): TlsOptions => ({ ...options, ...(options.key && { key: '[hidden]' }) }) }
  return Object.defineProperties(options, { toJSON: hidden, [Symbol.for('nodejs.util.inspect.custom')]: hidden })
}
