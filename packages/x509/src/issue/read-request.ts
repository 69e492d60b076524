// Signing requests (PKCS#10, RFC 2986).
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import { children, contextTag, type Der, parse, raw, reading, readOid } from '@eraf/keys/internal/der'
import type { Part } from '@eraf/keys/parts'
import { COMMON_NAME, type DistinguishedName, readName, valuesOf } from '../certificate/distinguished-name.js'
import { addExtensions, type Extensions, splitExtensions } from '../certificate/extensions.js'
import { formatGeneralName } from '../certificate/general-name.js'
import { checkSigningType, readSigned, type Signed, verifySigned } from '../certificate/signature.js'
import { checkCertificateLength } from '../limits.js'
import { withParts } from '../read/parse-certificates.js'
import { type Purpose, purposesAmong } from '../validate/path-rules.js'

export const EXTENSION_REQUEST = '1.2.840.113549.1.9.14'
const MICROSOFT_EXTENSION_REQUEST = '1.3.6.1.4.1.311.2.1.14'

/** All that a request asks for. */
export interface Wishes extends Extensions {
  der: Uint8Array
  signed: Signed
  spki: Uint8Array
  subject: DistinguishedName
  extensionIds: string[]
}

export let wishesOf: (request: SigningRequest) => Wishes
let construct: (wishes: Wishes, publicKey: PublicKey) => SigningRequest

/** A signing request (CSR) that its own key signed. The CA is free to ignore all but that key. Get one from `readRequest`. */
export class SigningRequest {
  readonly #wishes: Wishes
  readonly publicKey: PublicKey
  /** These three are spelled as in a `Certificate`, and are safe to print. */
  readonly subject: string
  readonly commonName: string | undefined
  readonly names: readonly string[]
  /** Whether it asks to be a CA. */
  readonly isAuthority: boolean
  /** The sides of TLS that it asks for. */
  readonly usage: readonly Purpose[]
  /** The OID of each extension that it asks for. */
  readonly extensions: readonly string[]

  private constructor(wishes: Wishes, publicKey: PublicKey) {
    const commonName = valuesOf(wishes.subject, COMMON_NAME).at(-1)
    this.#wishes = wishes
    this.publicKey = publicKey
    this.subject = wishes.subject.text
    this.commonName = commonName && printable(commonName)
    this.names = wishes.names.map(formatGeneralName)
    this.isAuthority = wishes.basicConstraints?.isAuthority ?? false
    this.usage = purposesAmong(wishes.extendedKeyUsage)
    this.extensions = [...wishes.extensionIds]
  }

  static {
    wishesOf = (request) => request.#wishes
    construct = (wishes, publicKey) => new SigningRequest(wishes, publicKey)
  }

  /** A copy of the encoding. */
  get der(): Bytes {
    return new Uint8Array(this.#wishes.der)
  }
}

const refusal = (reason: string, hint = 'Ask for a new request.'): ErafError =>
  new ErafError('invalid_request', reason, hint)

/** Reads one signing request from PEM, DER or base64, and verifies that its own key signed it. */
export async function readRequest(input: BytesOrText | SigningRequest): Promise<SigningRequest> {
  if (input instanceof SigningRequest) return input
  const der = withParts(input, requestAmong)
  const wishes = reading(
    () => readWishes(der),
    () => refusal('The signing request is damaged.'),
  )
  const key = await parsePublicKey(wishes.spki)
  const verdict = await verifySigned(wishes.signed, wishes.spki, async () => key)
  if (verdict === 'bad_signature') {
    throw new ErafError('bad_signature', 'The request was not signed by its own key.', 'Ask for a new request.')
  }
  if (verdict !== 'valid') {
    throw refusal('The request is signed with a weak or unsupported algorithm.', 'Ask for one that uses SHA-256.')
  }
  checkSigningType(key.type)
  return construct(wishes, key)
}

function requestAmong(parts: Part[]): Uint8Array {
  const [request, another] = parts.filter(({ kind }) => kind === 'request').map(({ bytes }) => new Uint8Array(bytes))
  if (!request) {
    const reason = `The file is ${parts[0] ? `${parts[0].what}, ` : ''}not a signing request.`
    throw refusal(reason, 'Give a file with a CERTIFICATE REQUEST block.')
  }
  if (another) throw refusal('The file has more than one signing request.', 'Give one at a time.')
  checkCertificateLength(request.length)
  return request
}

function readWishes(der: Uint8Array): Wishes {
  const tree = parse(der)
  const [, subject, spki, attributes] = children(children(tree)[0])
  const wishes: Wishes = {
    der,
    signed: readSigned(tree),
    spki: raw(spki),
    subject: readName(subject),
    extensionIds: [],
    names: [],
    distributionPoints: [],
    unknownCritical: [],
  }
  for (const list of extensionLists(attributes)) {
    addExtensions(wishes, list)
    wishes.extensionIds.push(...splitExtensions(list).map(({ id }) => id))
  }
  return wishes
}

function extensionLists(attributes: Der | undefined): Der[][] {
  return (contextTag(attributes) === 0 ? children(attributes) : []).flatMap((attribute) => {
    const [id, values] = children(attribute)
    const isWanted = [EXTENSION_REQUEST, MICROSOFT_EXTENSION_REQUEST].includes(readOid(id))
    return isWanted ? children(values).map((list) => children(list)) : []
  })
}
