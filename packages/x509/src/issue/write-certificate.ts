import { ErafError } from '@eraf/core'
import { randomBytes } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { element, explicit, integer, oid, outline, SEQUENCE, SET, sequence, text, time } from '@eraf/keys/der'
import { COMMON_NAME, ORGANIZATION } from '../certificate/distinguished-name.js'
import { readSigned, signingOf, verifySigned } from '../certificate/signature.js'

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
const [COMMON_NAME_ID, ORGANIZATION_ID] = [oid(COMMON_NAME), oid(ORGANIZATION)]

export function writeName(name: string, organization: string | undefined): Uint8Array {
  const part = (id: Uint8Array, value: string): Uint8Array[] => element(SET, element(SEQUENCE, id, text(value)))
  return sequence(organization === undefined ? [] : part(ORGANIZATION_ID, organization), part(COMMON_NAME_ID, name))
}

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
    element(SEQUENCE, time(template.notBefore), time(template.notAfter)),
    template.subject,
    template.spki,
    explicit(3, element(SEQUENCE, template.extensions, issuer.keyIdExtension)),
  )
}

/** A certificate, request or list, from what `write` makes of the key's algorithm. */
export async function writeSigned(key: PrivateKey, write: (algorithm: Uint8Array) => Uint8Array): Promise<Uint8Array> {
  const { algorithm, sign } = signingOf(key)
  const der = await sign(write(algorithm))
  // A faulty token must not fill a fleet with certificates that fail, and a faulty RSA signature gives the key away.
  const verdict = await verifySigned(readSigned(outline(der)), key.publicKey.toSpki(), async () => key.publicKey)
  if (verdict === 'valid') return der
  throw new ErafError(
    'cannot_issue',
    'The key made a signature that does not hold.',
    'Check the key, and the token or service that keeps it.',
  )
}
