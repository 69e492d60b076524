import { type Bytes, Container, ErafError } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { fromHex } from '@eraf/core/utils'
import { type KeyInput, type PublicKey, parsePublicKey } from '@eraf/keys'
import { type Certificate, type CertificateInput, certificate, parseCertificates } from '@eraf/x509'

/** The SHA-1 of a certificate, of the first in a chain, or of a container's. */
export function thumbprint(input: CertificateInput | Container): Bytes {
  const leaf = input instanceof Container ? certificate(input) : (parseCertificates(input)[0] as Certificate)
  return fromHex(leaf.sha1) as Bytes
}

/** The RSA key of a certificate, of the first in a chain, or of a container. The certificate is not validated. */
export async function publicKey(given: KeyInput): Promise<PublicKey> {
  // OPC UA sends a chain as joined DER, in which the first certificate is the sender's whatever follows it.
  const isDer = given instanceof Uint8Array && given[0] === 0x30
  const key = await parsePublicKey((isDer && unlessRefused(() => parseCertificates(given)[0])) || given)
  if (key.type === 'rsa') return key
  const reason = `The key is ${key.type}, and OPC UA's policies take RSA.`
  throw new ErafError('invalid_key', reason, 'Issue the certificate with `eraf cert issue --profile opcua`.')
}
