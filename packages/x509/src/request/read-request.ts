// Signing requests (PKCS#10, RFC 2986).
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import { children, contextTag, parse, raw, reading, readOid } from '@eraf/keys/internal/der'
import type { Part } from '@eraf/keys/parts'
import { commonNameOf, type DistinguishedName, readName } from '../certificate/distinguished-name.js'
import { type Extensions, type Purpose, purposesOf, readExtensions } from '../certificate/extensions.js'
import { formatGeneralName } from '../certificate/general-name.js'
import { checkSigningType, readSigned, type Signed, verifySigned } from '../certificate/signature.js'
import { checkLimit } from '../limits.js'
import { withParts } from '../read/parse-certificates.js'

export const EXTENSION_REQUEST = '1.2.840.113549.1.9.14'
const MICROSOFT_EXTENSION_REQUEST = '1.3.6.1.4.1.311.2.1.14'

/** The parts of a request that only this package reads. */
interface RequestDetails extends Extensions {
  der: Uint8Array
  signed: Signed
  spki: Uint8Array
  subject: DistinguishedName
}

export let requestDetails: (request: SigningRequest) => RequestDetails

/** A signing request (CSR) with a valid signature. The CA may ignore all but its key. Get one from `readRequest`. */
export class SigningRequest {
  readonly #details: RequestDetails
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

  /** @internal */
  constructor(details: RequestDetails, publicKey: PublicKey) {
    this.#details = details
    this.publicKey = publicKey
    this.subject = details.subject.text
    this.commonName = commonNameOf(details.subject)
    this.names = details.names.map(formatGeneralName)
    this.isAuthority = details.basicConstraints?.isAuthority ?? false
    this.usage = purposesOf(details)
    this.extensions = Object.keys(details.encoded)
  }

  static {
    requestDetails = (request) => request.#details
  }

  /** A copy of the encoding. */
  get der(): Bytes {
    return new Uint8Array(this.#details.der)
  }
}

const ASK_AGAIN = 'Ask for a new request.'
const invalidRequest = (reason: string, hint: string): ErafError => new ErafError('invalid_request', reason, hint)
const damaged = (): ErafError => invalidRequest('The signing request is damaged.', ASK_AGAIN)

/** Reads one signing request from PEM, DER or base64, and verifies that the key in it signed it. */
export async function readRequest(input: BytesOrText | SigningRequest): Promise<SigningRequest> {
  if (input instanceof SigningRequest) return input
  const der = withParts(input, requestAmong)
  const details = reading(() => readDetails(der), damaged)
  const key = await parsePublicKey(details.spki)
  const verdict = await verifySigned(details.signed, details.spki, async () => key)
  if (verdict === 'bad_signature') {
    throw new ErafError('bad_signature', 'The request was not signed by its own key.', ASK_AGAIN)
  }
  if (verdict !== 'valid') {
    throw invalidRequest('The request has a weak or unsupported signature.', 'Ask for one that uses SHA-256.')
  }
  checkSigningType(key.type)
  return new SigningRequest(details, key)
}

function requestAmong(parts: Part[]): Uint8Array {
  const [request, another] = parts.filter(({ kind }) => kind === 'request')
  if (!request) {
    const reason = `The file is ${parts[0] ? `${parts[0].what}, ` : ''}not a signing request.`
    throw invalidRequest(reason, 'Give a file with a CERTIFICATE REQUEST block.')
  }
  if (another) throw invalidRequest('The file has more than one signing request.', 'Give one at a time.')
  checkLimit('certificateLength', request.bytes.length)
  return new Uint8Array(request.bytes)
}

function readDetails(der: Uint8Array): RequestDetails {
  const tree = parse(der)
  const [, subject, spki, attributes] = children(children(tree)[0])
  const lists = (contextTag(attributes) === 0 ? children(attributes) : []).flatMap((attribute) => {
    const [id, values] = children(attribute)
    return [EXTENSION_REQUEST, MICROSOFT_EXTENSION_REQUEST].includes(readOid(id)) ? children(values) : []
  })
  return { der, signed: readSigned(tree), spki: raw(spki), subject: readName(subject), ...readExtensions(lists) }
}
