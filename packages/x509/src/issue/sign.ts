// Every certificate is signed here. It is first written as an unsigned draft, which is checked as a peer would check it.
import { invalidArgument } from '@eraf/core/internal'
import { randomBytes } from '@eraf/core/utils'
import { type HashName, type PrivateKey, PublicKey } from '@eraf/keys'
import * as asn1 from '@eraf/keys/internal/der'
import type { OnWarning } from '../arguments.js'
import { Certificate, detailsOf } from '../certificate/certificate.js'
import { type EncodedExtensions, purposesOf } from '../certificate/extensions.js'
import type { KeyInfo } from '../certificate/key-info.js'
import { checkSigningType, signerOf } from '../certificate/signature.js'
import type { SigningRequest } from '../request/read-request.js'
import { warnOfRequest } from '../request/request-warnings.js'
import { formatTime, validityOf } from '../time.js'
import { NameChecker } from '../validate/name-constraints.js'
import { isSelfIssued, pathProblems } from '../validate/path-rules.js'
import { checkOpcua, warnOfClients } from './compatibility.js'
import { Issuer, refuseProblems } from './issuer.js'
import { hintOfPermitted } from './permitted-names.js'
import { checkPortable } from './portable-names.js'
import { authorityKeyExtension, extension, extensionList, keyIdOf } from './write-extensions.js'

export type SubjectKey = Pick<KeyInfo, 'type' | 'spki' | 'rsaBits'>

/** What a new certificate says, and what it is checked against. */
export interface Template {
  /** In DER. */
  subject: Uint8Array
  key: SubjectKey
  keyId: Uint8Array
  days: number
  extensions: EncodedExtensions
  profile?: 'opcua'
  request?: SigningRequest
  /** The weakest hash to sign it with. */
  leastHash?: HashName
  /** This CA has certified the same names before, so a device may be using them. */
  hasKnownNames?: boolean
}

export function subjectKeyOf(key: PublicKey | undefined): SubjectKey {
  if (!(key instanceof PublicKey))
    throw invalidArgument('publicKey is not a public key.', 'Get one from parsePublicKey.')
  checkSigningType(key.type)
  return { type: key.type, spki: key.toSpki(), rsaBits: key.bits }
}

/** The new certificate in DER. With a key in place of an issuer, it is a root that signs itself. */
export async function signTemplate(template: Template, by: Issuer | PrivateKey, warn: OnWarning): Promise<Uint8Array> {
  const [issuer, key] = by instanceof Issuer ? [by, by.key] : [undefined, by]
  const signer = signerOf(key, template.leastHash)
  const { signed, notAfter } = detailsOf(checkedDraft(template, issuer, signer.algorithm, warn))
  const der = await signer.sign(signed.content)
  if (issuer && notAfter === +issuer.notAfter) {
    const message = `The certificate ends with its authority, on ${formatTime(notAfter).slice(0, 10)}.`
    warn({ code: 'ends_with_authority', message })
  }
  return der
}

/** The certificate without its signature. Refuses now what would fail at the first handshake. */
export function checkedDraft(
  template: Template,
  issuer: Issuer | undefined,
  algorithm: Uint8Array,
  warn: OnWarning,
): Certificate {
  const { key, profile, request, hasKnownNames } = template
  const draft = writeDraft(template, issuer, algorithm)
  if (profile) checkOpcua(draft, key, warn)
  if (request) warnOfRequest(request, draft, warn)
  warnOfClients(draft, key.type, issuer?.path ?? [], warn)
  if (!issuer) return draft

  refuseProblems(issuer.problems)
  if (isSelfIssued(draft)) throw invalidArgument("The name is the CA's own.", 'Choose another name.')
  const path = [draft, ...issuer.path]
  const purposes = purposesOf(detailsOf(draft))
  for (const purpose of purposes.length > 0 ? purposes : [undefined]) {
    refuseProblems(pathProblems(path, { at: +draft.notBefore, purpose, willIssue: draft.isAuthority }))
  }
  const nameProblems = new NameChecker().problemsOf(path)
  if (nameProblems.length > 0) refuseProblems(nameProblems, hintOfPermitted(issuer.path))
  checkPortable(draft, issuer.path, hasKnownNames ? warn : undefined)
  return draft
}

/** RFC 5280 section 4.1. The dates are cut to those of the issuer. */
function writeDraft(template: Template, issuer: Issuer | undefined, algorithm: Uint8Array): Certificate {
  const { subject, key, keyId, days } = template
  const { notBefore, notAfter } = validityOf(days)
  const dates = issuer
    ? [Math.max(notBefore, +issuer.notBefore), Math.min(notAfter, +issuer.notAfter)]
    : [notBefore, notAfter]
  const serial = randomBytes(16)
  // Positive, and with no leading zero byte.
  serial[0] = ((serial[0] as number) & 0x3f) | 0x40
  const extensions = {
    ...template.extensions,
    ...extension('subjectKeyIdentifier', asn1.octets(keyId)),
    ...authorityKeyExtension(issuer ? keyIdOf(issuer.certificate) : keyId),
  }
  const version3 = asn1.explicit(0, asn1.integer(2))
  const content = asn1.sequence(
    version3,
    asn1.integer(serial),
    algorithm,
    issuer ? detailsOf(issuer.certificate).subject.der : subject,
    asn1.sequence(...dates.map(asn1.time)),
    subject,
    key.spki,
    asn1.explicit(3, extensionList(extensions)),
  )
  return new Certificate(asn1.sequence(content, algorithm, asn1.bitString(new Uint8Array(1))))
}
