// New certificates: for a new key, a signing request or a given key, and for a device or a CA.
import { Container } from '@eraf/core'
import { invalidArgument, readOptions } from '@eraf/core/internal'
import { generateKey, type PrivateKey, type PublicKey } from '@eraf/keys'
import { writePem } from '@eraf/keys/pem'
import { checkPrivateKey } from '../arguments.js'
import { Certificate, detailsOf, joinPem } from '../certificate/certificate.js'
import { checkSigningType } from '../certificate/signature.js'
import { wiping } from '../container/private-key.js'
import { readRequest, type SigningRequest } from '../request/read-request.js'
import { checkIssuer, type Issuer, withIssuer } from './issuer.js'
import { type CertificateOptions, newTemplate } from './new-template.js'
import { checkedDraft, signTemplate, subjectKeyOf } from './sign.js'
import { SUBJECT_OPTIONS } from './subject.js'

/** The options of `issue`. With `request`, the container gets no private key. */
export interface IssueOptions extends CertificateOptions {
  /** The type of the new key: `p256` (the default), `p384`, `p521`, `secp256k1`, `ed25519` or `rsa`. */
  type?: string | undefined
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
}

/** The options of `createAuthority`. */
export interface AuthorityOptions extends Omit<IssueOptions, 'san' | 'usage' | 'profile' | 'request' | 'authority'> {
  /** The CA that signs this one, whose key `caKey` may be. Without it, the new CA is a root. */
  parent?: Container | Issuer | undefined
  /** A key to use in place of a new one. It stays out of the container, so pass it as `caKey` to issue. */
  key?: PrivateKey | undefined
}

/** The options of `certify`. Give either `publicKey` or `request`. */
export interface CertifyOptions extends CertificateOptions {
  /** The key to certify. Unlike a request, it does not show that anyone holds the private half. */
  publicKey?: PublicKey | undefined
}

const COMMON_OPTIONS = [...SUBJECT_OPTIONS, 'days', 'crlUrl', 'pathLength', 'permit', 'onWarning']
const CERTIFICATE_OPTIONS = [...COMMON_OPTIONS, 'san', 'usage', 'profile', 'request', 'authority']
const ISSUE_OPTIONS = [...CERTIFICATE_OPTIONS, 'type', 'caKey']

/** A container with a new key, its certificate from the CA, the chain, the CA's roots, and the name as identifier. */
export async function issue(ca: Container | Issuer, options: IssueOptions): Promise<Container> {
  const settings = readOptions(options, ISSUE_OPTIONS)
  return withIssuer(ca, settings.caKey, (issuer) => newContainer(settings, issuer))
}

/** Throws and warns as `issue` would, without making a key or a signature. Use it to check a batch before issuing. */
export async function checkIssue(ca: Container | Issuer, options: IssueOptions): Promise<void> {
  const settings = readOptions(options, ISSUE_OPTIONS)
  return withIssuer(ca, settings.caKey, async (issuer) => {
    const [type, request] = [newKeyType(settings), await requestOf(settings)]
    const { key: caKey, signed } = detailsOf(issuer.certificate)
    // Every key that we make passes, so the CA's public key can take its place in the draft.
    const key = request ? subjectKeyOf(request.publicKey) : { type, spki: caKey.spki }
    checkedDraft(newTemplate(settings, { issuer, key, request }), signed.algorithm)
  })
}

/** A certificate authority as a container, which can be sealed like any other. */
export async function createAuthority(options: AuthorityOptions): Promise<Container> {
  const settings = { ...readOptions(options, [...COMMON_OPTIONS, 'type', 'caKey', 'parent', 'key']), authority: true }
  const { parent, caKey, key, crlUrl } = settings
  checkPrivateKey(key, 'key')
  if (parent !== undefined) return withIssuer(parent, caKey, (issuer) => newContainer(settings, issuer))
  if (caKey) throw invalidArgument("caKey is the parent's key, and there is no parent.", 'Pass it as key.')
  if (crlUrl !== undefined) {
    throw invalidArgument('No list can revoke a root, so it takes no URL of one.', 'Give it with what the root issues.')
  }
  return newContainer(settings, undefined)
}

/** A bare certificate for a key that exists already. Its chain is `issuer.chain`. */
export async function certify(issuer: Issuer, options: CertifyOptions): Promise<Certificate> {
  checkIssuer(issuer)
  const settings = readOptions(options, [...CERTIFICATE_OPTIONS, 'publicKey'])
  if ((settings.publicKey === undefined) === (settings.request === undefined)) {
    throw invalidArgument('There must be exactly one key to certify.', 'Give either publicKey or request.')
  }
  const request = await requestOf(settings)
  const key = subjectKeyOf(request?.publicKey ?? settings.publicKey)
  return new Certificate(await signTemplate(newTemplate(settings, { issuer, key, request }), issuer.key))
}

/** Without an issuer, it is a root. */
async function newContainer(options: IssueOptions & AuthorityOptions, issuer: Issuer | undefined): Promise<Container> {
  const [type, request] = [newKeyType(options), await requestOf(options)]
  const newKey = request || options.key ? undefined : (await generateKey(type)).privateKey
  return wiping(newKey, async () => {
    const privateKey = options.key ?? newKey
    const key = subjectKeyOf((request ?? privateKey)?.publicKey)
    const template = newTemplate(options, { issuer, key, request })
    const pem = writePem('CERTIFICATE', await signTemplate(template, issuer?.key ?? (privateKey as PrivateKey)))
    return new Container({
      identifier: template.name,
      certificate: pem + joinPem(issuer?.chain ?? []),
      rootCertificate: issuer ? joinPem(issuer.roots) : pem,
      privateKey: newKey?.toPem(),
    })
  })
}

function newKeyType({ type, profile, request, key }: IssueOptions & AuthorityOptions): string {
  if (type === undefined) return profile ? 'rsa' : 'p256'
  if (request !== undefined || key) {
    throw invalidArgument('A type is for a new key, and a key or signing request was given.', 'Leave out the type.')
  }
  checkSigningType(type)
  return type
}

const requestOf = async ({ request }: CertificateOptions): Promise<SigningRequest | undefined> =>
  request === undefined ? undefined : readRequest(request)
