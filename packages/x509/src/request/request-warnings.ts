// Warns of each thing that a signing request asks for and its certificate does not get.
import type { OnWarning } from '../arguments.js'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { COMMON_NAME } from '../certificate/distinguished-name.js'
import { EXTENSION, type Extensions, KEY_USAGE, PURPOSES } from '../certificate/extensions.js'
import { formatGeneralName, parseName } from '../certificate/general-name.js'
import { requestDetails, type SigningRequest } from './read-request.js'

const USAGE_NAMES: Record<string, string> = {
  [PURPOSES.server.id]: 'server',
  [PURPOSES.client.id]: 'client',
  '1.3.6.1.5.5.7.3.3': 'codeSigning',
  '1.3.6.1.5.5.7.3.4': 'emailProtection',
  '1.3.6.1.5.5.7.3.8': 'timeStamping',
  '1.3.6.1.5.5.7.3.9': 'OCSPSigning',
}
/** A certificate may lack these, and what they ask for is compared item by item. */
const COMPARED: string[] = [EXTENSION.extKeyUsage, EXTENSION.subjectAltName]

export function warnOfRequest(request: SigningRequest, draft: Certificate, warn: OnWarning): void {
  const [asked, got] = [requestDetails(request), detailsOf(draft)]
  for (const name of namesLeftOut(request, draft)) {
    const message = `The request asks for the name ${name}, which was left out. To take it, add it with --san.`
    warn({ code: 'name_left_out', message })
  }
  if (asked.subject.key !== got.subject.key && asked.subject.attributes.some(({ type }) => type !== COMMON_NAME)) {
    const message = `The request asks for the subject "${request.subject}", and got "${draft.subject}".`
    warn({ code: 'subject_left_out', message: `${message} To take it, give it with --subject.` })
  }
  if (request.isAuthority && !draft.isAuthority) {
    const message = "The request asks to be a CA, and got a device's certificate. To make it one, add --authority."
    warn({ code: 'not_authority', message })
  }
  const others = extensionsLeftOut(asked, got).join(', ')
  if (others) warn({ code: 'extension_left_out', message: `The request asks for what was left out: ${others}.` })
}

function namesLeftOut({ names, commonName }: SigningRequest, draft: Certificate): string[] {
  const asked = new Set(names)
  if (commonName !== undefined && commonName !== draft.commonName) {
    const asHost = parseName(commonName)
    asked.add(asHost ? formatGeneralName(asHost) : commonName)
  }
  return [...asked].filter((name) => !draft.names.includes(name) && !draft.names.includes(name.replace(/^[^.]+/, '*')))
}

function extensionsLeftOut(asked: Extensions, got: Extensions): string[] {
  const missingBits = (asked.keyUsage ?? 0) & ~(got.keyUsage ?? 0)
  const keyUsages = Object.entries(KEY_USAGE).filter(([, bit]) => missingBits & bit)
  const usages = (asked.extendedKeyUsage ?? []).filter((id) => !got.extendedKeyUsage?.includes(id))
  const [wanted, given] = [asked.basicConstraints, got.basicConstraints]
  const isShorter = wanted?.isAuthority && given?.isAuthority && wanted.pathLength > given.pathLength
  const ids = Object.keys(asked.encoded).filter((id) => !got.encoded[id] && !COMPARED.includes(id))
  return [
    ...keyUsages.map(([name]) => `the key usage ${name}`),
    ...usages.map((id) => `the usage ${USAGE_NAMES[id] ?? id}`),
    ...(isShorter && wanted.pathLength < Infinity ? [`a path length of ${wanted.pathLength}`] : []),
    ...ids.map((id) => `the extension ${id}`),
  ]
}
