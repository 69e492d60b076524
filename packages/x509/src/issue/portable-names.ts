// Under name constraints, OpenSSL, GnuTLS, Go, Java and Python each refuse some certificates that RFC 5280 allows.
import { ErafError } from '@eraf/core'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import type { NameConstraints } from '../certificate/extensions.js'
import { formatGeneralName, parseName } from '../certificate/general-name.js'
import { allowsName, uriHost } from '../validate/name-constraints.js'
import type { OnWarning } from './warnings.js'

/** Refuses a certificate that one of them would refuse. With `warn`, it only says so. */
export function checkPortable(draft: Certificate, path: readonly Certificate[], warn: OnWarning | undefined): void {
  for (const ca of draft.isAuthority ? [] : path) {
    const { nameConstraints } = detailsOf(ca)
    const fault = nameConstraints && (uriFault(draft) ?? commonNameFault(draft, nameConstraints))
    if (!fault) continue
    const reason = `Under the name constraints of ${describe(ca)}, ${fault.what}.`
    if (!warn) throw new ErafError('cannot_issue', reason, fault.hint)
    warn({ code: 'name_constraint', message: `${reason} ${fault.hint}` })
  }
}

interface Fault {
  what: string
  hint: string
}

function uriFault(draft: Certificate): Fault | undefined {
  const hasHostName = (uri: string): boolean => parseName(uriHost(uri) ?? '')?.kind === 'DNS'
  const uri = detailsOf(draft).names.find((name) => name.kind === 'URI' && !hasHostName(name.text))
  if (!uri) return undefined
  const what = `Go refuses the URI ${formatGeneralName(uri)}, which has no host name`
  return { what, hint: 'Leave the URI out, or use a CA without constraints.' }
}

/** Without a host among the alternative names, most verifiers take the common name for one, whatever it looks like. */
function commonNameFault(draft: Certificate, constraints: NameConstraints): Fault | undefined {
  const { commonName } = draft
  if (commonName === undefined || detailsOf(draft).names.some(({ kind }) => kind === 'DNS')) return undefined
  if (allowsName(constraints, { kind: 'DNS', text: commonName })) return undefined
  const [domain] = constraints.permitted.flatMap((each) => (each.kind === 'DNS' ? each.text.replace(/^\./, '') : []))
  const label = /^[a-z][a-z\d-]*$/i.test(commonName) ? commonName.toLowerCase() : 'device'
  return {
    what: `TLS libraries refuse ${describe(draft)}, because it has no host name and they take its common name for one`,
    hint: `Add a host name that the CA permits, as in --san ${label}.${domain ?? 'example'}.`,
  }
}
