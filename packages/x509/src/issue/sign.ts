// Every certificate is signed here. It is first written as an unsigned draft, which is checked as a peer would check it.
import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { randomBytes } from '@eraf/core/utils'
import type { HashName, PrivateKey, PublicKey } from '@eraf/keys'
import * as asn1 from '@eraf/keys/internal/der'
import { checkPublicKey, type OnWarning, warnerOf } from '../arguments.js'
import { Certificate, detailsOf } from '../certificate/certificate.js'
import { type EncodedExtensions, purposesOf } from '../certificate/extensions.js'
import type { KeyInfo } from '../certificate/key-info.js'
import { checkSigningType, signerOf } from '../certificate/signature.js'
import type { SigningRequest } from '../request/read-request.js'
import { warnOfRequest } from '../request/request-warnings.js'
import { formatTime, validityOf } from '../time.js'
import { NameChecker } from '../validate/name-constraints.js'
import { checkOpcuaDraft } from '../validate/opcua.js'
import { isSelfIssued, pathProblems } from '../validate/path-rules.js'
import { warnOfClients } from './compatibility.js'
import { type Issuer, refuseProblems } from './issuer.js'
import { hintOfPermitted } from './permitted-names.js'
import { checkPortable } from './portable-names.js'
import { authorityKeyExtension, extension, extensionList, keyIdOf } from './write-extensions.js'

export type SubjectKey = Pick<KeyInfo, 'type' | 'spki' | 'rsaBits'>

/** What a new certificate says, and what it is checked against. */
export interface Template {
  /** Without it, the certificate is a root. */
  issuer?: Issuer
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
  /** This CA has certified the same names before and a device may depend on them, so `checkPortable` only warns. */
  hasKnownNames?: boolean
  onWarning?: OnWarning
}

export function subjectKeyOf(key: PublicKey | undefined): SubjectKey {
  checkPublicKey(key, 'publicKey')
  checkSigningType(key.type)
  return { type: key.type, spki: key.toSpki(), rsaBits: key.bits }
}

/** The new certificate in DER. `key` is that of the issuer, or of the root itself. */
export async function signTemplate(template: Template, key: PrivateKey): Promise<Uint8Array> {
  const { issuer, leastHash, onWarning } = template
  const signer = signerOf(key, leastHash)
  const { signed, notAfter } = detailsOf(checkedDraft(template, signer.algorithm))
  const der = await signer.sign(signed.content)
  if (issuer && notAfter === +issuer.notAfter) {
    const message = `The certificate ends with its authority, on ${formatTime(notAfter).slice(0, 10)}.`
    onWarning?.({ code: 'ends_with_authority', message })
  }
  return der
}

/** The certificate without its signature. Refuses now what would fail at the first handshake. */
export function checkedDraft(template: Template, algorithm: Uint8Array): Certificate {
  const { issuer, key, profile, request, hasKnownNames } = template
  const warn = warnerOf(template.onWarning)
  const draft = writeDraft(template, algorithm)
  if (profile) checkOpcuaDraft(draft, key, warn)
  if (request) warnOfRequest(request, draft, warn)
  warnOfClients(draft, key.type, issuer?.path ?? [], warn)
  if (!issuer) return draft

  refuseProblems(issuer.problems)
  if (isSelfIssued(draft)) throw invalidArgument("The name is the CA's own.", 'Choose another name.')
  const path = [draft, ...issuer.path]
  const purposes = purposesOf(detailsOf(draft))
  // A certificate without a TLS usage is checked once, for no purpose.
  for (const purpose of purposes.length > 0 ? purposes : [undefined]) {
    refuseProblems(pathProblems(path, { at: +draft.notBefore, purpose, willIssue: draft.isAuthority }))
  }
  const [forbidden] = new NameChecker().problemsOf(path)
  if (forbidden) throw new ErafError('cannot_issue', forbidden.message, hintOfPermitted(issuer.path))
  checkPortable(draft, issuer.path, hasKnownNames ? warn : undefined)
  return draft
}

/** RFC 5280 section 4.1. The dates are cut to those of the issuer. */
function writeDraft(template: Template, algorithm: Uint8Array): Certificate {
  const { issuer, subject, key, keyId, days } = template
  const wanted = validityOf(days)
  const notBefore = Math.max(wanted.notBefore, +(issuer ?? wanted).notBefore)
  const notAfter = Math.min(wanted.notAfter, +(issuer ?? wanted).notAfter)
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
    asn1.sequence(asn1.time(notBefore), asn1.time(notAfter)),
    subject,
    key.spki,
    asn1.explicit(3, extensionList(extensions)),
  )
  return new Certificate(asn1.sequence(content, algorithm, asn1.bitString(new Uint8Array(1))))
}
