import { invalidArgument } from '@eraf/core/internal'
import { Certificate, describe } from '../certificate/certificate.js'
import { PURPOSES } from '../certificate/extensions.js'
import type { Issuer } from '../issue/issuer.js'
import { signTemplate } from '../issue/sign.js'
import { copiedExtensions, purposesExtension } from '../issue/write-extensions.js'
import { templateLike } from './renewed-template.js'

/**
 * Certifies another CA's subject and key, for TLS servers only. A server that sends the result in its chain is accepted
 * by clients that know only the issuer's root. `days` defaults to the other CA's lifetime.
 */
export async function crossSign(
  issuer: Issuer,
  ca: Certificate,
  { days }: { days?: number } = {},
): Promise<Certificate> {
  if (!ca.isAuthority) throw invalidArgument(`${describe(ca)} is not a CA.`, "Give the new CA's certificate.")
  const extensions = {
    ...copiedExtensions(ca, 'basicConstraints', 'keyUsage', 'nameConstraints'),
    ...purposesExtension([PURPOSES.server.id]),
  }
  return new Certificate(await signTemplate({ ...templateLike(ca, days), issuer, extensions }, issuer.key))
}
