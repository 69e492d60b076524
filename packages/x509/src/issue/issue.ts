import { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { generateKey, type PrivateKey } from '@eraf/keys'
import { writePem } from '@eraf/keys/pem'
import { copyOptions, invalidArgument } from '../arguments.js'
import { detailsOf, joinPem } from '../certificate/certificate.js'
import { checkSigningType } from '../certificate/signature.js'
import { factsOf } from './certify.js'
import { type Issuer, withIssuer } from './issuer.js'
import { CERTIFICATE_OPTIONS, type CertificateOptions, orderOf } from './order.js'
import { readRequest } from './read-request.js'
import { checkOrder, signOrder } from './sign-order.js'
import { warnerOf } from './warnings.js'

/** The options of `issue`. With `request`, the container gets no private key. */
export interface IssueOptions extends CertificateOptions {
  /** The type of the new key: `p256` (the default), `p384`, `p521`, `secp256k1`, `ed25519` or `rsa`. */
  type?: string | undefined
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
}

/** A container with a new key, its certificate from the CA, the chain, the CA's roots, and the name as identifier. */
export async function issue(ca: Container | Issuer, options: IssueOptions): Promise<Container> {
  const { own, type } = readOptions(options)
  return withIssuer(ca, own.caKey, async (issuer) => {
    const request = own.request === undefined ? undefined : await readRequest(own.request)
    const { publicKey, privateKey } = request ? { ...request, privateKey: undefined } : await generateKey(type)
    try {
      const order = orderOf(own, { key: factsOf(publicKey), request, issuer })
      return containerOf(issuer, order.name, await signOrder(issuer, order, warnerOf(own.onWarning)), privateKey)
    } finally {
      privateKey?.wipe()
    }
  })
}

/** Throws and warns as `issue` would, and makes no key and no signature: for checking a whole list before its first. */
export async function checkIssue(ca: Container | Issuer, options: IssueOptions): Promise<void> {
  const { own, type } = readOptions(options)
  return withIssuer(ca, own.caKey, async (issuer) => {
    const request = own.request === undefined ? undefined : await readRequest(own.request)
    // Every key that we make passes, so the CA's own can stand in for it.
    const key = request ? factsOf(request.publicKey) : { type, spki: detailsOf(issuer.certificate).key.spki }
    checkOrder(issuer, orderOf(own, { key, request, issuer }), warnerOf(own.onWarning))
  })
}

export function containerOf(issuer: Issuer, name: string, der: Uint8Array, key: PrivateKey | undefined): Container {
  return new Container({
    identifier: name,
    certificate: writePem('CERTIFICATE', der) + joinPem(issuer.chain),
    rootCertificate: joinPem(issuer.roots),
    privateKey: key?.toPem(),
  })
}

function readOptions(options: IssueOptions): { own: IssueOptions; type: string } {
  checkOptions(options, [...CERTIFICATE_OPTIONS, 'type', 'caKey'])
  const own = copyOptions(options)
  if (own.request !== undefined && own.type) {
    throw invalidArgument('A signing request brings its own key, so it takes no type.', 'Leave out the type.')
  }
  const type = own.type ?? (own.profile ? 'rsa' : 'p256')
  checkSigningType(type)
  return { own, type }
}
