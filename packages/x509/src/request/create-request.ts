import { Container } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { PrivateKey } from '@eraf/keys'
import { explicit, integer, oid, sequence, set } from '@eraf/keys/internal/der'
import { writePem } from '@eraf/keys/pem'
import { type Certificate, checkCertificate, detailsOf } from '../certificate/certificate.js'
import type { EncodedExtensions } from '../certificate/extensions.js'
import { signerOf } from '../certificate/signature.js'
import { certificateChain } from '../container/fields.js'
import { withStoredKey } from '../container/private-key.js'
import { namesFor, parseNames } from '../issue/names.js'
import { SUBJECT_OPTIONS, type SubjectOptions, subjectOf } from '../issue/subject.js'
import * as write from '../issue/write-extensions.js'
import { EXTENSION_REQUEST } from './read-request.js'

/** What a signing request asks for. */
export interface RequestOptions extends SubjectOptions {
  /** The names to ask for, as in `issue`. */
  san?: readonly string[] | undefined
  /** Asks to be a CA. */
  authority?: boolean | undefined
  /** Asks for the subject and names of this certificate, byte for byte, and for a CA's rights and constraints. */
  like?: Certificate | undefined
}

type Asked = { subject: Uint8Array; extensions: EncodedExtensions }

const OF_A_CA = ['basicConstraints', 'keyUsage', 'extKeyUsage', 'nameConstraints', 'subjectKeyIdentifier'] as const

/**
 * A signing request (CSR) as PEM, for a private key or the container that holds it. Without a name, a container asks for
 * what its certificate has.
 */
export async function createRequest(key: PrivateKey | Container, options: RequestOptions = {}): Promise<string> {
  checkOptions(options, [...SUBJECT_OPTIONS, 'san', 'authority', 'like'])
  const copiesItself = key instanceof Container && options.name === undefined && options.subject === undefined
  const { like = copiesItself ? certificateChain(key)[0] : undefined } = options
  const asked = like === undefined ? askedIn(options) : askedLike(like, options)
  if (key instanceof PrivateKey) return signRequest(asked, key)
  if (key instanceof Container) return withStoredKey(key, (stored) => signRequest(asked, stored))
  throw invalidArgument('This is not a private key or a container.', 'Get a key from generateKey or parsePrivateKey.')
}

function askedIn(options: RequestOptions): Asked {
  const { der: subject, name } = subjectOf(options)
  const names = options.authority ? parseNames(options.san) : namesFor(name, options.san)
  const rights = options.authority ? { ...write.authorityExtension(Infinity), ...write.authorityUsage() } : {}
  return { subject, extensions: { ...rights, ...write.namesExtension(names) } }
}

function askedLike(like: Certificate, { name, subject, organization, san = [], authority }: RequestOptions): Asked {
  checkCertificate(like)
  if ((name ?? subject ?? organization) !== undefined || san.length > 0 || (authority && !like.isAuthority)) {
    const reason = 'A request that copies a certificate takes no other names or rights.'
    throw invalidArgument(reason, 'Give a name too, and no certificate.')
  }
  const extensions = write.copiedExtensions(like, 'subjectAltName', ...(like.isAuthority ? OF_A_CA : []))
  return { subject: detailsOf(like).subject.der, extensions }
}

async function signRequest({ subject, extensions }: Asked, key: PrivateKey): Promise<string> {
  const isEmpty = Object.keys(extensions).length === 0
  const attributes = isEmpty ? [] : sequence(oid(EXTENSION_REQUEST), set(write.extensionList(extensions)))
  const content = sequence(integer(0), subject, key.publicKey.toSpki(), explicit(0, attributes))
  return writePem('CERTIFICATE REQUEST', await signerOf(key).sign(content))
}
