import { checkOptions } from '@eraf/core/utils'
import { invalidArgument } from '../arguments.js'
import { Certificate, checkCertificate, describe } from '../certificate/certificate.js'
import { EXTENSION } from '../certificate/extensions.js'
import { PURPOSES } from '../validate/path-rules.js'
import { checkIssuer, type Issuer } from './issuer.js'
import { orderLike } from './renewed-order.js'
import { signOrder } from './sign-order.js'
import { extensionsOf, purposesExtension } from './write-extensions.js'

/**
 * Certifies another CA's subject and key, for TLS servers only. A server that sends the result in its chain is accepted
 * by clients that know only the issuer's root. `days` defaults to the other CA's lifetime.
 */
export async function crossSign(
  issuer: Issuer,
  ca: Certificate,
  options: { days?: number | undefined } = {},
): Promise<Certificate> {
  checkIssuer(issuer)
  checkCertificate(ca)
  checkOptions(options, ['days'])
  if (!ca.isAuthority) throw invalidArgument(`${describe(ca)} is not a CA.`, "Give the new CA's certificate.")
  const own = extensionsOf(ca)
  const kept = [
    EXTENSION.basicConstraints,
    EXTENSION.keyUsage,
    EXTENSION.nameConstraints,
    EXTENSION.subjectKeyIdentifier,
  ]
  const extensions = [...kept.flatMap((id) => own.get(id) ?? []), purposesExtension([PURPOSES.server.id])]
  const order = { ...orderLike(ca, options.days), extensions, purposes: ['server' as const] }
  return new Certificate(await signOrder(issuer, order, () => {}))
}
