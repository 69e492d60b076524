import { checkOptions } from '@eraf/core/utils'
import { PublicKey } from '@eraf/keys'
import { copyOptions, invalidArgument } from '../arguments.js'
import { Certificate } from '../certificate/certificate.js'
import { checkIssuer, type Issuer } from './issuer.js'
import { CERTIFICATE_OPTIONS, type CertificateOptions, type KeyFacts, orderOf } from './order.js'
import { readRequest } from './read-request.js'
import { signOrder } from './sign-order.js'
import { warnerOf } from './warnings.js'

/** The options of `certify`. Give either `publicKey` or `request`. */
export interface CertifyOptions extends CertificateOptions {
  /** The key to certify. Unlike a request, it does not show that anyone holds the private half. */
  publicKey?: PublicKey | undefined
}

/** A bare certificate for a key that exists already. Its chain is `issuer.chain`. */
export async function certify(issuer: Issuer, options: CertifyOptions): Promise<Certificate> {
  checkIssuer(issuer)
  checkOptions(options, [...CERTIFICATE_OPTIONS, 'publicKey'])
  const own = copyOptions(options)
  if ((own.publicKey === undefined) === (own.request === undefined)) {
    throw invalidArgument('There must be exactly one key to certify.', 'Give either publicKey or request.')
  }
  const request = own.request === undefined ? undefined : await readRequest(own.request)
  const order = orderOf(own, { key: factsOf(request?.publicKey ?? (own.publicKey as PublicKey)), request, issuer })
  return new Certificate(await signOrder(issuer, order, warnerOf(own.onWarning)))
}

export function factsOf(key: PublicKey): KeyFacts {
  if (key instanceof PublicKey) return { type: key.type, spki: key.toSpki(), rsaBits: key.bits }
  throw invalidArgument('publicKey is not a public key.', 'Get one from parsePublicKey or readRequest.')
}
