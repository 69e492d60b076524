import { ErafError } from '@eraf/core'
import { randomBytes } from '@eraf/core/utils'
import type { HashName, PrivateKey } from '@eraf/keys'
import { bitString, element, explicit, integer, sequence, TAG, time } from '@eraf/keys/internal/der'
import { signingOf } from '../certificate/signature.js'

/** What a new certificate says, with its parts in DER. */
export interface Template {
  subject: Uint8Array
  spki: Uint8Array
  notBefore: number
  notAfter: number
  /** All but the authority's key ID. */
  extensions: Uint8Array[]
}

/** How a certificate or a list names who signed it. */
export interface IssuerName {
  subject: Uint8Array
  keyIdExtension: Uint8Array
}

const VERSION_3 = explicit(0, integer(2))

/** The part of a certificate that is signed, with a new serial number. */
export function writeContent(template: Template, issuer: IssuerName, algorithm: Uint8Array): Uint8Array {
  const serial = randomBytes(16)
  // Positive, and with no leading zero byte.
  serial[0] = ((serial[0] as number) & 0x3f) | 0x40
  return sequence(
    VERSION_3,
    integer(serial),
    algorithm,
    issuer.subject,
    element(TAG.SEQUENCE, time(template.notBefore), time(template.notAfter)),
    template.subject,
    template.spki,
    explicit(3, element(TAG.SEQUENCE, template.extensions, issuer.keyIdExtension)),
  )
}

/** A certificate, request or list, from what `write` makes of the key's algorithm. */
export async function writeSigned(
  key: PrivateKey,
  write: (algorithm: Uint8Array) => Uint8Array,
  leastHash?: HashName,
): Promise<Uint8Array> {
  const { algorithm, options } = signingOf(key.type, leastHash)
  const content = write(algorithm)
  const signature = await key.signMessage(content, options)
  // A faulty token must not fill a fleet with certificates that fail, and a faulty RSA signature gives the key away.
  if (await key.publicKey.verifyMessage(content, signature, options)) {
    return sequence(content, algorithm, bitString(signature))
  }
  throw new ErafError(
    'cannot_issue',
    'The key made a signature that does not hold.',
    'Check the key, and the token or service that keeps it.',
  )
}
