// The alternative names of a new certificate or request.
import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { invalidArgument } from '../arguments.js'
import { formatGeneralName, parseName, type TypedName } from '../certificate/general-name.js'
import { MAX_ISSUED_NAMES } from '../limits.js'
import { dottedName } from '../validate/path-rules.js'

/** The alternative names that `issue` writes for this name and `san`, spelled as in `Certificate.names`. */
export function alternativeNames(options: { name: string; san?: readonly string[] | undefined }): string[] {
  checkOptions(options, ['name', 'san'])
  return namesFor(options.name, options.san).map(formatGeneralName)
}

/** Clients look only among the alternative names, so a name that is a host, address, mailbox or URI is always one. */
export function namesFor(name: string, san: readonly string[] = []): TypedName[] {
  const given = parseNames(san)
  const own = given.length === 0 ? parseName(name) : hostName(name)
  if (own?.kind === 'URI') checkUri(own.text, 'The name')
  const isGiven = !own || given.some((each) => formatGeneralName(each) === formatGeneralName(own))
  const names = isGiven ? given : [own, ...given]
  checkNameCount(names.length)
  return names
}

/** What clients would connect to by this name. Beside other names, one word is only a label. */
export const hostName = (name: string): TypedName | undefined =>
  name.toLowerCase() === 'localhost' ? parseName(name) : dottedName(name)

/** Each name once. */
export function parseNames(texts: readonly string[] = []): TypedName[] {
  if (!Array.isArray(texts)) throw invalidArgument('The alternative names are not a list.', 'Pass an array of strings.')
  checkNameCount(texts.length)
  const names = texts.map((text, index) => {
    const name = typeof text === 'string' && parseName(text)
    if (!name) {
      throw invalidArgument(
        `Alternative name ${index + 1} is not a host name, an IP address, an email address or a URI.`,
        'Give each by itself and without a port, as in api.example.com or 10.0.0.7.',
      )
    }
    if (name.kind === 'URI') checkUri(name.text, `Alternative name ${index + 1}`)
    return name
  })
  return [...new Map(names.map((each) => [formatGeneralName(each), each])).values()]
}

export function checkNameCount(count: number): void {
  if (count <= MAX_ISSUED_NAMES) return
  throw new ErafError('too_large', 'There are more than 100 alternative names.', 'Issue several certificates.')
}

// RFC 3986, with the host that RFC 5280 section 4.2.1.6 demands. Go and Java cannot read a certificate with less.
const PLAIN = String.raw`(?:[\w.~!$&'()*+,;=:-]|%[\da-f]{2})`
const TAIL = `(?:${PLAIN}|[@/?])*(?:#(?:${PLAIN}|[@/?])*)?`
const URI = new RegExp(
  String.raw`^(?:urn:(?=\w)|[a-z][a-z\d+.-]*://(?:${PLAIN}*@)?([\w.-]*\w|\[[\da-f:.]+\])(?::\d{1,5})?(?=[/?#]|$))${TAIL}$`,
  'i',
)

function checkUri(uri: string, what: string): void {
  const [whole, host] = URI.exec(uri) ?? []
  if (whole && (host === undefined || parseName(host))) return
  throw invalidArgument(
    `${what} is not a valid URI.`,
    'Give one such as spiffe://example.org/api or urn:example:press-4, with % and two hex digits for other characters.',
  )
}
