import { randomBytes, sha256 } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { hexToBytes } from '@noble/hashes/utils.js'
import { AsnConvert, OctetString } from '@peculiar/asn1-schema'
import * as x509 from '@peculiar/asn1-x509'
import { bits, children, parse, raw, readBits, sequence, serialize } from '../certificate/asn1.js'
import { Certificate, detailsOf, signedFields } from '../certificate/certificate.js'
import { COMMON_NAME, ORGANIZATION } from '../certificate/distinguished-name.js'
import { type TypedName, writeGeneralName } from '../certificate/general-name.js'
import { signerOf } from '../certificate/signature.js'
import { PURPOSES, type Purpose } from '../validate/path-rules.js'

/** What a new certificate says. */
export interface Template {
  name: string
  organization: string | undefined
  publicKey: PublicKey
  notBefore: number
  notAfter: number
  role: { names: TypedName[]; purposes: Purpose[] } | { pathLength: number | undefined }
}

/** Signs a certificate. Without an `issuer`, it is self-signed. */
export async function writeCertificate(
  template: Template,
  key: PrivateKey,
  issuer?: Certificate,
): Promise<Certificate> {
  const { algorithm, sign } = signerOf(key)
  const spki = template.publicKey.toSpki()
  const subject = subjectOf(template)
  const serial = randomBytes(16)
  // Positive, and with no leading zero byte.
  serial[0] = ((serial[0] as number) & 0x3f) | 0x40
  const content = AsnConvert.serialize(
    new x509.TBSCertificate({
      version: x509.Version.v3,
      serialNumber: new Uint8Array(serial).buffer,
      signature: algorithm,
      issuer: issuer ? AsnConvert.parse(raw(signedFields(parse(issuer.der))[4]), x509.Name) : subject,
      validity: new x509.Validity({ notBefore: new Date(template.notBefore), notAfter: new Date(template.notAfter) }),
      subject,
      subjectPublicKeyInfo: AsnConvert.parse(spki, x509.SubjectPublicKeyInfo),
      extensions: new x509.Extensions([...roleExtensions(template), ...keyIdExtensions(spki, issuer)]),
    }),
  )
  const signature = await sign(new Uint8Array(content))
  const parts = [content, AsnConvert.serialize(algorithm)].map((part) => parse(new Uint8Array(part)))
  return new Certificate(serialize(sequence(...parts, bits(signature))))
}

function subjectOf({ name, organization }: Template): x509.Name {
  const part = (type: string, utf8String: string): x509.RelativeDistinguishedName =>
    new x509.RelativeDistinguishedName([
      new x509.AttributeTypeAndValue({ type, value: new x509.AttributeValue({ utf8String }) }),
    ])
  return new x509.Name([...(organization ? [part(ORGANIZATION, organization)] : []), part(COMMON_NAME, name)])
}

function extension(extnID: string, value: object, critical = false): x509.Extension {
  const encoded = value instanceof Uint8Array ? value : AsnConvert.serialize(value)
  return new x509.Extension({ extnID, critical, extnValue: new OctetString(encoded) })
}

function roleExtensions({ role, publicKey }: Template): x509.Extension[] {
  const { digitalSignature, keyEncipherment, keyCertSign, cRLSign } = x509.KeyUsageFlags
  const basics = (constraints: Partial<x509.BasicConstraints>, usage: number): x509.Extension[] => [
    extension(x509.id_ce_basicConstraints, new x509.BasicConstraints(constraints), true),
    extension(x509.id_ce_keyUsage, new x509.KeyUsage(usage), true),
  ]
  if ('pathLength' in role) {
    return basics({ cA: true, pathLenConstraint: role.pathLength }, digitalSignature | keyCertSign | cRLSign)
  }
  const names = serialize(sequence(...role.names.map(writeGeneralName)))
  return [
    ...basics({}, digitalSignature | (publicKey.type === 'rsa' ? keyEncipherment : 0)),
    extension(x509.id_ce_extKeyUsage, new x509.ExtendedKeyUsage(role.purposes.map((each) => PURPOSES[each].id))),
    ...(role.names.length > 0 ? [extension(x509.id_ce_subjectAltName, names)] : []),
  ]
}

function keyIdExtensions(spki: Uint8Array, issuer: Certificate | undefined): x509.Extension[] {
  const above = issuer && detailsOf(issuer)
  const issuerId = above?.subjectKeyId ? hexToBytes(above.subjectKeyId) : keyId(above?.key.spki ?? spki)
  const keyIdentifier = new x509.KeyIdentifier(issuerId)
  return [
    extension(x509.id_ce_subjectKeyIdentifier, new x509.SubjectKeyIdentifier(keyId(spki))),
    extension(x509.id_ce_authorityKeyIdentifier, new x509.AuthorityKeyIdentifier({ keyIdentifier })),
  ]
}

// RFC 7093 section 2, method 1.
function keyId(spki: Uint8Array): Uint8Array {
  return sha256([readBits(children(parse(spki))[1])]).slice(0, 20)
}
