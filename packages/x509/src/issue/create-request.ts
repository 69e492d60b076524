import { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { PrivateKey } from '@eraf/keys'
import { explicit, integer, oid, sequence, set } from '@eraf/keys/internal/der'
import { writePem } from '@eraf/keys/pem'
import { invalidArgument } from '../arguments.js'
import { type Certificate, checkCertificate, detailsOf } from '../certificate/certificate.js'
import { EXTENSION } from '../certificate/extensions.js'
import { certificate } from '../container/fields.js'
import { withStoredKey } from '../container/private-key.js'
import { namesFor, parseNames } from './names.js'
import { EXTENSION_REQUEST } from './read-request.js'
import { SUBJECT_OPTIONS, type SubjectOptions, subjectOf } from './subject.js'
import { writeSigned } from './write-certificate.js'
import { AUTHORITY_USAGE, authorityExtension, extensionsOf, namesExtension } from './write-extensions.js'

/** What a signing request asks for. */
export interface RequestOptions extends SubjectOptions {
  /** The names to ask for, as in `issue`. */
  san?: readonly string[] | undefined
  /** Asks to be a CA. */
  authority?: boolean | undefined
  /** Asks for the subject and names of this certificate, byte for byte, and for a CA's rights and constraints. */
  like?: Certificate | undefined
}

interface Wish {
  subject: Uint8Array
  extensions: Uint8Array[]
}

const OF_A_CA = [
  EXTENSION.basicConstraints,
  EXTENSION.keyUsage,
  EXTENSION.extKeyUsage,
  EXTENSION.nameConstraints,
  EXTENSION.subjectKeyIdentifier,
]

/**
 * A signing request (CSR) as PEM, for a private key or the container that holds it. Without a name, a container asks for
 * what its certificate has.
 */
export async function createRequest(key: PrivateKey | Container, options: RequestOptions = {}): Promise<string> {
  checkOptions(options, [...SUBJECT_OPTIONS, 'san', 'authority', 'like'])
  const isUnnamed = options.name === undefined && options.subject === undefined
  const { like = isUnnamed && key instanceof Container && key.has('certificate') ? certificate(key) : undefined } =
    options
  const { subject, extensions } = like === undefined ? newWish(options) : wishLike(like, options)
  const attributes = extensions.length > 0 ? sequence(oid(EXTENSION_REQUEST), set(sequence(extensions))) : []
  const write = async (own: PrivateKey): Promise<string> => {
    const der = await writeSigned(own, () =>
      sequence(integer(0), subject, own.publicKey.toSpki(), explicit(0, attributes)),
    )
    return writePem('CERTIFICATE REQUEST', der)
  }
  if (key instanceof PrivateKey) return write(key)
  if (key instanceof Container) return withStoredKey(key, undefined, write)
  throw invalidArgument('This is not a private key or a container.', 'Get a key from generateKey or parsePrivateKey.')
}

function newWish(options: RequestOptions): Wish {
  const { der: subject, name } = subjectOf(options)
  if (!options.authority) return { subject, extensions: namesExtension(namesFor(name, options.san)) }
  return {
    subject,
    extensions: [authorityExtension(Infinity), AUTHORITY_USAGE, ...namesExtension(parseNames(options.san))],
  }
}

function wishLike(like: Certificate, { name, subject, organization, san = [], authority }: RequestOptions): Wish {
  checkCertificate(like)
  if ((name ?? subject ?? organization) !== undefined || san.length > 0 || (authority && !like.isAuthority)) {
    throw invalidArgument(
      'A request that copies a certificate takes no other names or rights.',
      'Give a name too, and no certificate.',
    )
  }
  const own = extensionsOf(like)
  const ids = [EXTENSION.subjectAltName, ...(like.isAuthority ? OF_A_CA : [])]
  return { subject: detailsOf(like).subject.der, extensions: ids.flatMap((id) => own.get(id) ?? []) }
}
