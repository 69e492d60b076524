// The alternative names of a new certificate or request.
import { invalidArgument } from '@eraf/core/internal'
import type { EncodedName, TypedName } from '../certificate/general-name.js'
import { dottedName, encodeName, formatGeneralName, parseName } from '../certificate/general-name.js'
import { checkLimit } from '../limits.js'

/** The alternative names that `issue` writes for this name and `san`, spelled as in `Certificate.names`. */
export function alternativeNames({ name, san }: { name: string; san?: readonly string[] | undefined }): string[] {
  return namesFor(name, san).map(formatGeneralName)
}

/** Clients look only among the alternative names, so a name that is a host, address, mailbox or URI is always one. */
export function namesFor(commonName: string, san: readonly string[] = []): EncodedName[] {
  const given = parseNames(san)
  const name = given.length === 0 ? parseName(commonName) : hostName(commonName)
  if (name?.kind === 'URI') checkUri(name.text, 'The name')
  if (!name || given.map(formatGeneralName).includes(formatGeneralName(name))) return given
  checkLimit('issuedNames', given.length + 1)
  return [encodeName(name), ...given]
}

/** What clients would connect to by this common name. Beside other names, one word is only a label. */
export const hostName = (name: string): TypedName | undefined =>
  name.toLowerCase() === 'localhost' ? parseName(name) : dottedName(name)

/** Each name once. */
export function parseNames(texts: readonly string[] = []): EncodedName[] {
  if (!Array.isArray(texts)) throw invalidArgument('The alternative names are not a list.', 'Pass an array of strings.')
  checkLimit('issuedNames', texts.length)
  const names = texts.map((text, index) => {
    const [name, what] = [typeof text === 'string' && parseName(text), `Alternative name ${index + 1}`]
    if (!name) {
      const hint = 'Give each by itself and without a port, as in api.example.com or 10.0.0.7.'
      throw invalidArgument(`${what} is not a host name, an IP address, an email address or a URI.`, hint)
    }
    if (name.kind === 'URI') checkUri(name.text, what)
    return encodeName(name)
  })
  return [...new Map(names.map((each) => [formatGeneralName(each), each])).values()]
}

// RFC 3986, with the host that RFC 5280 section 4.2.1.6 demands. Go and Java cannot read a certificate with less.
const PLAIN = String.raw`(?:[\w.~!$&'()*+,;=:-]|%[\da-f]{2})`
const TAIL = `(?:${PLAIN}|[@/?])*(?:#(?:${PLAIN}|[@/?])*)?`
const AUTHORITY = String.raw`(?:${PLAIN}*@)?([\w.-]*\w|\[[\da-f:.]+\])(?::\d{1,5})?(?=[/?#]|$)`
const URI = new RegExp(String.raw`^(?:urn:(?=\w)|[a-z][a-z\d+.-]*://${AUTHORITY})${TAIL}$`, 'i')

function checkUri(uri: string, what: string): void {
  const [match, host] = URI.exec(uri) ?? []
  if (match && (host === undefined || parseName(host))) return
  throw invalidArgument(
    `${what} is not a valid URI.`,
    'Give one such as spiffe://example.org/api or urn:example:press-4, with % and two hex digits for other characters.',
  )
}
