import { Container } from '@eraf/core'
import { generateKey, type PrivateKey } from '@eraf/keys'
import { checkOptions, invalidArgument } from '../arguments.js'
import { joinPem } from '../certificate/certificate.js'
import { checkSigningType } from '../certificate/signature.js'
import { MAX_CHAIN_LENGTH } from '../limits.js'
import { signWith } from './issuer.js'
import { SUBJECT_OPTIONS, type SubjectOptions, subjectTemplate } from './subject-options.js'
import { writeCertificate } from './write-certificate.js'

export interface AuthorityOptions extends SubjectOptions {
  /** The CA that signs this one. Without it, the new CA is a root. */
  parent?: Container | undefined
  /** How many CAs may follow below it. Default: any number for a root, and none for an intermediate. */
  pathLength?: number | undefined
  /** A key to use in place of a new one. It stays out of the container, so pass it as `caKey` to issue. */
  key?: PrivateKey | undefined
}

/** A certificate authority as a container, which can be sealed like any other. */
export async function createAuthority(options: AuthorityOptions): Promise<Container> {
  checkOptions(options, [...SUBJECT_OPTIONS, 'parent', 'pathLength', 'key'])
  const { name, parent, caKey, type = 'p256', pathLength = parent ? 0 : undefined } = options
  const subject = subjectTemplate(options, 3650)
  if (pathLength !== undefined && !(Number.isInteger(pathLength) && pathLength >= 0 && pathLength < MAX_CHAIN_LENGTH)) {
    throw invalidArgument('The path length is not valid.', `Give a whole number from 0 to ${MAX_CHAIN_LENGTH - 1}.`)
  }
  if (caKey && !parent) throw invalidArgument("caKey is the parent's key, and there is no parent.", 'Pass it as key.')
  if (options.key && options.type) throw invalidArgument('Both a key and a type were given.', 'Leave out the type.')
  checkSigningType(options.key ? options.key.publicKey?.type : type)

  const key = options.key ?? (await generateKey(type)).privateKey
  try {
    const template = { ...subject, publicKey: key.publicKey, role: { pathLength } }
    const own = parent === undefined ? [await writeCertificate(template, key)] : []
    const { chain, roots } = parent === undefined ? { chain: own, roots: own } : await signWith(parent, caKey, template)
    const privateKey = options.key ? undefined : key.toPem()
    return new Container({ identifier: name, certificate: joinPem(chain), privateKey, rootCertificate: joinPem(roots) })
  } finally {
    if (!options.key) key.wipe()
  }
}
