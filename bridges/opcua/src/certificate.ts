import { type Bytes, Container, ErafError } from '@eraf/core'
import { type KeyInput, type PublicKey, parsePublicKey } from '@eraf/keys'
import { type Certificate, type CertificateInput, certificate, parseCertificates } from '@eraf/x509'
import { hexToBytes } from '@noble/hashes/utils.js'

/** The SHA-1 of a certificate, of the first in a chain, or of a container's. */
export function thumbprint(input: CertificateInput | Container): Bytes {
  const leaf = input instanceof Container ? certificate(input) : (parseCertificates(input)[0] as Certificate)
  return new Uint8Array(hexToBytes(leaf.sha1))
}

/** OPC UA sends a chain as joined DER, and the first is the sender's whatever follows it. */
function firstOfChain(given: KeyInput): KeyInput {
  try {
    return (given instanceof Uint8Array && given[0] === 0x30 && parseCertificates(given)[0]) || given
  } catch {
    return given
  }
}

/** The RSA key of a certificate, of the first in a chain, or of a container. The certificate is not validated. */
export async function publicKey(given: KeyInput): Promise<PublicKey> {
  const key = await parsePublicKey(firstOfChain(given))
  if (key.type === 'rsa') return key
  const reason = `The key is ${key.type}, and OPC UA's policies take RSA.`
  throw new ErafError('invalid_key', reason, 'Issue the certificate with `eraf cert issue --profile opcua`.')
}
