// Signing requests (PKCS#10, RFC 2986).
import { type BytesOrText, ErafError } from '@eraf/core'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import { children, content, contextTag, type Der, parse, reading, readOid } from '@eraf/keys/der'
import { wipeParts } from '@eraf/keys/parts'
import { COMMON_NAME, readName, valuesOf } from '../certificate/distinguished-name.js'
import { EXTENSION } from '../certificate/extensions.js'
import { type GeneralName, readGeneralName } from '../certificate/general-name.js'
import { type KeyInfo, readKeyInfo } from '../certificate/key-info.js'
import { checkSigningType, readSigned, type Signed, verifySigned } from '../certificate/signature.js'
import { checkCertificateLength } from '../limits.js'
import { fileParts } from '../read/parse-certificates.js'

export const EXTENSION_REQUEST = '1.2.840.113549.1.9.14'
const MICROSOFT_EXTENSION_REQUEST = '1.3.6.1.4.1.311.2.1.14'

/** A request whose signature is not checked yet. Its names are the requester's wishes, and read only to warn. */
export interface Request {
  signed: Signed
  key: KeyInfo
  commonName: string | undefined
  names: GeneralName[]
}

const refusal = (reason: string, hint = 'Ask for a new request.'): ErafError =>
  new ErafError('invalid_request', reason, hint)

export function readRequest(input: BytesOrText): Request {
  const parts = fileParts(input)
  const [request, another] = parts.filter(({ kind }) => kind === 'request').map(({ bytes }) => new Uint8Array(bytes))
  wipeParts(parts)
  if (!request) {
    const reason = `The file is ${parts[0] ? `${parts[0].what}, ` : ''}not a signing request.`
    throw refusal(reason, 'Give a file with a CERTIFICATE REQUEST block.')
  }
  if (another) throw refusal('The file has more than one signing request.', 'Give one at a time.')
  checkCertificateLength(request.length)
  const read = (): Request => {
    const tree = parse(request)
    const [, subject, spki, attributes] = children(children(tree)[0])
    const commonName = valuesOf(readName(subject), COMMON_NAME).at(-1)
    return { signed: readSigned(tree), key: readKeyInfo(spki), commonName, names: namesIn(attributes) }
  }
  return reading(read, () => refusal('The signing request is damaged.'))
}

function namesIn(attributes: Der | undefined): GeneralName[] {
  const withId = (list: Der[], ...ids: string[]): Der[] =>
    list.flatMap((each) => (ids.includes(readOid(children(each)[0])) ? children(each).slice(-1) : []))
  const all = contextTag(attributes) === 0 ? children(attributes) : []
  const lists = withId(all, EXTENSION_REQUEST, MICROSOFT_EXTENSION_REQUEST).flatMap((values) => children(values))
  const extensions = lists.flatMap((list) => children(list))
  return withId(extensions, EXTENSION.subjectAltName).flatMap((value) =>
    children(parse(content(value))).map((name) => readGeneralName(name)),
  )
}

/** The key of a request that was signed with it. */
export async function requestedKey({ signed, key: { spki } }: Request): Promise<PublicKey> {
  const key = await parsePublicKey(spki)
  const verdict = await verifySigned(signed, spki, async () => key)
  if (verdict === 'bad_signature') {
    throw new ErafError('bad_signature', 'The request was not signed by its own key.', 'Ask for a new request.')
  }
  if (verdict !== 'valid') {
    throw refusal('The request is signed with a weak or unsupported algorithm.', 'Ask for one that uses SHA-256.')
  }
  checkSigningType(key.type)
  return key
}
