import { Container } from '@eraf/core'
import { PrivateKey } from '@eraf/keys'
import { explicit, integer, oid, sequence, set } from '@eraf/keys/der'
import { writePem } from '@eraf/keys/pem'
import { checkOptions, invalidArgument } from '../arguments.js'
import { withStoredKey } from '../container/private-key.js'
import { EXTENSION_REQUEST } from './read-request.js'
import { alternativeNames, subjectOf } from './subject-options.js'
import { writeSigned } from './write-certificate.js'
import { namesExtension } from './write-extensions.js'

export interface RequestOptions {
  /** The common name, of at most 64 characters. */
  name: string
  /** The subject's organization. */
  organization?: string | undefined
  /** The names to ask for, as in `issue`. */
  san?: readonly string[] | undefined
}

/** A signing request (CSR) as PEM, for a private key or the container that holds it. */
export async function createRequest(key: PrivateKey | Container, options: RequestOptions): Promise<string> {
  checkOptions(options, ['name', 'organization', 'san'])
  const subject = subjectOf(options)
  const wishes = namesExtension(alternativeNames(options)).map((names) =>
    sequence(oid(EXTENSION_REQUEST), set(sequence(names))),
  )
  const write = async (own: PrivateKey): Promise<string> => {
    const spki = own.publicKey.toSpki()
    const der = await writeSigned(own, () => sequence(integer(0), subject, spki, explicit(0, wishes)))
    return writePem('CERTIFICATE REQUEST', der)
  }
  if (key instanceof PrivateKey) return write(key)
  if (key instanceof Container) return withStoredKey(key, undefined, write)
  throw invalidArgument('This is not a private key or a container.', 'Get a key from generateKey or parsePrivateKey.')
}
