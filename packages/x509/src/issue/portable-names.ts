// Under name constraints, OpenSSL, GnuTLS, Go, Java and Python each refuse some certificates that RFC 5280 allows.
import { ErafError } from '@eraf/core'
import type { OnWarning } from '../arguments.js'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import type { NameConstraints } from '../certificate/extensions.js'
import { formatGeneralName, hasKind, parseName } from '../certificate/general-name.js'
import { allowsName, uriHost } from '../validate/name-constraints.js'

/** OpenSSL ends the host at the first colon anywhere, or else at a slash. Java finds none if it has an underscore. */
const PLAIN_URI = /^[^:]+:\/\/[a-z\d.-]+(?::\d+(?:\/.*)?|\/[^:]*)?$/i

/** Refuses a device's certificate that one of these libraries would refuse. With `warn`, it only warns. */
export function checkPortable(draft: Certificate, path: readonly Certificate[], warn: OnWarning | undefined): void {
  if (draft.isAuthority) return
  for (const ca of path) {
    const { nameConstraints } = detailsOf(ca)
    const fault = nameConstraints && firstFault(draft, nameConstraints)
    if (!fault) continue
    const reason = `Under the name constraints of ${describe(ca)}, ${fault.what}.`
    if (!warn) throw new ErafError('cannot_issue', reason, fault.hint)
    warn({ code: 'name_constraint', message: `${reason} ${fault.hint}` })
  }
}

function firstFault(draft: Certificate, constraints: NameConstraints): { what: string; hint: string } | undefined {
  const [{ names }, { commonName }] = [detailsOf(draft), draft]
  const bases = [...constraints.permitted, ...constraints.excluded]
  const isPortable = (uri: string): boolean =>
    parseName(uriHost(uri) ?? '')?.kind === 'DNS' && (!hasKind(bases, 'URI') || PLAIN_URI.test(uri))
  const uri = names.find((name) => name.kind === 'URI' && !isPortable(name.text))
  if (uri) {
    return {
      what: `TLS libraries refuse the URI ${formatGeneralName(uri)}, in which they find no host name`,
      hint: 'Write it as scheme://host/path, with no user and no colon in the path, or use a CA without constraints.',
    }
  }
  if (commonName === undefined) return undefined

  // Without a host among the alternative names, most verifiers take the common name for one, whatever it looks like.
  if (!hasKind(names, 'DNS') && !allowsName(constraints, { kind: 'DNS', text: commonName })) {
    const [domain] = constraints.permitted.flatMap((each) => (each.kind === 'DNS' ? each.text.replace(/^\./, '') : []))
    const label = /^[a-z][a-z\d-]*$/i.test(commonName) ? commonName.toLowerCase() : 'device'
    return {
      what: `TLS libraries refuse ${describe(draft)}, because it has no host name and they take its common name for one`,
      hint: `Add a host name that the CA permits, as in --san ${label}.${domain ?? 'example'}.`,
    }
  }

  // Without an address among the alternative names, Java takes a common name such as 417 or 1.2 for one.
  const isNumber = /^\d+(?:\.\d+){0,3}$/.test(commonName) && commonName.length <= 15 && !(Number(commonName) >= 2 ** 32)
  if (!isNumber || hasKind(names, 'IP') || !hasKind(bases, 'IP')) return undefined
  const what = `Java refuses ${describe(draft)}, because it takes that common name for an address`
  return { what, hint: `Start the name with a letter, as in device-${commonName}.` }
}
