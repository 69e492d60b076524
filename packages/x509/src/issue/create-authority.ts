import { Container } from '@eraf/core'
import { generateKey, type PrivateKey } from '@eraf/keys'
import { writePem } from '@eraf/keys/pem'
import { checkOptions, invalidArgument } from '../arguments.js'
import { checkSigningType } from '../certificate/signature.js'
import { MAX_CHAIN_LENGTH } from '../limits.js'
import { certify, type Order } from './certify.js'
import { checkPrivateKey, type Issuer, withIssuer } from './issuer.js'
import { permittedNames } from './permitted-names.js'
import { checkCrlUrl, SUBJECT_OPTIONS, type SubjectOptions, subjectOf, validityOf } from './subject-options.js'
import { warnerOf, warnOfClients } from './warnings.js'
import { writeContent, writeSigned } from './write-certificate.js'
import {
  authorityExtensions,
  authorityKeyIdExtension,
  crlUrlExtension,
  keyIdOf,
  subjectKeyIdExtension,
} from './write-extensions.js'

export interface AuthorityOptions extends SubjectOptions {
  /** The CA that signs this one. Without it, the new CA is a root. */
  parent?: Container | undefined
  /** How many CAs may follow below it. Default: any number for a root, and none for an intermediate. */
  pathLength?: number | undefined
  /** The only domains whose hosts and mailboxes it may certify, and the only ranges, as in `10.0.0.0/8`, of addresses. */
  permit?: readonly string[] | undefined
  /** A key to use in place of a new one. It stays out of the container, so pass it as `caKey` to issue. */
  key?: PrivateKey | undefined
}

/** A certificate authority as a container, which can be sealed like any other. */
export async function createAuthority(options: AuthorityOptions): Promise<Container> {
  checkOptions(options, [...SUBJECT_OPTIONS, 'parent', 'pathLength', 'permit', 'key'])
  checkAuthorityOptions(options)
  const { name, parent, key: given, type = 'p256', days = 3650, pathLength = parent ? 0 : undefined } = options
  const [subject, validity, warn] = [subjectOf(options), validityOf(days), warnerOf(options.onWarning)]
  const rules = [...authorityExtensions(pathLength, permittedNames(options.permit)), ...crlUrlExtension(options.crlUrl)]

  async function create(issuer?: Issuer, caKey?: PrivateKey): Promise<Container> {
    const key = given ?? (await generateKey(type)).privateKey
    try {
      const spki = key.publicKey.toSpki()
      const extensions = [...rules, subjectKeyIdExtension(spki)]
      const order = { subject, spki, ...validity, extensions, purposes: [], isAuthority: true }
      warnOfClients(key.type, order, issuer, warn)
      const certificate = await (issuer && caKey ? certify(issuer, caKey, order, warn) : signItself(order, key))
      const rootCertificate = issuer?.rootsPem ?? certificate
      const privateKey = given ? undefined : key.toPem()
      return new Container({ identifier: name, certificate, privateKey, rootCertificate })
    } finally {
      if (!given) key.wipe()
    }
  }
  return parent === undefined ? create() : withIssuer(parent, options.caKey, create)
}

function checkAuthorityOptions({ parent, caKey, key, type, pathLength = 0, crlUrl }: AuthorityOptions): void {
  if (!(Number.isInteger(pathLength) && pathLength >= 0 && pathLength < MAX_CHAIN_LENGTH)) {
    throw invalidArgument('The path length is not valid.', `Give a whole number from 0 to ${MAX_CHAIN_LENGTH - 1}.`)
  }
  if (caKey && !parent) throw invalidArgument("caKey is the parent's key, and there is no parent.", 'Pass it as key.')
  if (crlUrl !== undefined && !parent) {
    throw invalidArgument('No list can revoke a root, so it takes no URL of one.', 'Give it with what the root issues.')
  }
  if (key && type) throw invalidArgument('Both a key and a type were given.', 'Leave out the type.')
  checkCrlUrl(crlUrl)
  checkSigningType(key ? key.publicKey?.type : (type ?? 'p256'))
  checkPrivateKey(key, 'key')
}

async function signItself(order: Order, key: PrivateKey): Promise<string> {
  const itself = { subject: order.subject, keyIdExtension: authorityKeyIdExtension(keyIdOf(order.spki)) }
  const der = await writeSigned(key, (algorithm) => writeContent(order, itself, algorithm))
  return writePem('CERTIFICATE', der)
}
