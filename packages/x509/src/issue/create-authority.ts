import { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { generateKey, type PrivateKey } from '@eraf/keys'
import { writePem } from '@eraf/keys/pem'
import { copyOptions, invalidArgument } from '../arguments.js'
import { checkSigningType } from '../certificate/signature.js'
import { factsOf } from './certify.js'
import { containerOf, type IssueOptions } from './issue.js'
import { checkPrivateKey, type Issuer, withIssuer } from './issuer.js'
import { orderOf } from './order.js'
import { sign, signOrder } from './sign-order.js'
import { SUBJECT_OPTIONS } from './subject.js'
import { warnerOf } from './warnings.js'
import { authorityKeyIdExtension, keyIdOf } from './write-extensions.js'

/** The options of `createAuthority`. */
export interface AuthorityOptions extends Omit<IssueOptions, 'san' | 'usage' | 'profile' | 'request' | 'authority'> {
  /** The CA that signs this one, whose key `caKey` may be. Without it, the new CA is a root. */
  parent?: Container | Issuer | undefined
  /** A key to use in place of a new one. It stays out of the container, so pass it as `caKey` to issue. */
  key?: PrivateKey | undefined
}

const OPTIONS = [...SUBJECT_OPTIONS, ...'type days caKey crlUrl onWarning parent pathLength permit key'.split(' ')]

/** A certificate authority as a container, which can be sealed like any other. */
export async function createAuthority(options: AuthorityOptions): Promise<Container> {
  checkOptions(options, OPTIONS)
  const own = copyOptions(options)
  checkAuthorityOptions(own)
  return own.parent === undefined ? create(own) : withIssuer(own.parent, own.caKey, (issuer) => create(own, issuer))
}

async function create(options: AuthorityOptions, issuer?: Issuer): Promise<Container> {
  const key = options.key ?? (await generateKey(options.type ?? 'p256')).privateKey
  const newKey = options.key ? undefined : key
  try {
    const order = orderOf({ ...options, authority: true }, { key: factsOf(key.publicKey), issuer })
    if (issuer)
      return containerOf(issuer, order.name, await signOrder(issuer, order, warnerOf(options.onWarning)), newKey)
    const itself = { subject: order.subject, keyIdExtension: authorityKeyIdExtension(keyIdOf(order.spki)) }
    const certificate = writePem('CERTIFICATE', await sign(order, itself, key))
    return new Container({
      identifier: order.name,
      certificate,
      rootCertificate: certificate,
      privateKey: newKey?.toPem(),
    })
  } finally {
    newKey?.wipe()
  }
}

function checkAuthorityOptions({ parent, caKey, key, type, crlUrl }: AuthorityOptions): void {
  if (caKey && !parent) throw invalidArgument("caKey is the parent's key, and there is no parent.", 'Pass it as key.')
  if (crlUrl !== undefined && !parent) {
    throw invalidArgument('No list can revoke a root, so it takes no URL of one.', 'Give it with what the root issues.')
  }
  if (key && type) throw invalidArgument('Both a key and a type were given.', 'Leave out the type.')
  checkSigningType(key ? key.publicKey?.type : (type ?? 'p256'))
  checkPrivateKey(key, 'key')
}
