// Signing requests (PKCS#10, RFC 2986).
import { type BytesOrText, ErafError } from '@eraf/core'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import { children, parse, reading } from '../certificate/asn1.js'
import { readKeyInfo } from '../certificate/key-info.js'
import { readSigned, verifySigned } from '../certificate/signature.js'
import { checkCertificateLength } from '../limits.js'
import { readBlocks } from '../read/blocks.js'

const refusal = (reason: string, hint = 'Ask for a new request.'): ErafError =>
  new ErafError('invalid_request', reason, hint)

/** The key of a request that was signed with it. Its subject and extensions are the requester's wishes, and not read. */
export async function requestedKey(input: BytesOrText): Promise<PublicKey> {
  const [request, another] = readBlocks(input).filter((block) => block.kind === 'request')
  if (!request) throw refusal('The file is not a signing request.', 'Give a file with a CERTIFICATE REQUEST block.')
  if (another) throw refusal('The file has more than one signing request.', 'Give one at a time.')
  checkCertificateLength(request.der.length)
  const { signed, spki } = reading(
    () => {
      const tree = parse(request.der)
      return { signed: readSigned(tree), spki: readKeyInfo(children(children(tree)[0])[2]).spki }
    },
    () => refusal('The signing request is damaged.'),
  )
  const key = await parsePublicKey(spki)
  const verdict = await verifySigned(signed, spki)
  if (verdict === 'valid') return key
  if (verdict === 'bad_signature') {
    throw new ErafError('bad_signature', 'The request was not signed by its own key.', 'Ask for a new request.')
  }
  throw refusal('The request is signed with a weak or unsupported algorithm.', 'Ask for one that uses SHA-256.')
}
