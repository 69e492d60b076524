// Names each thing that a signing request asks for and its certificate does not get.
import { outline, readOid } from '@eraf/keys/internal/der'
import { COMMON_NAME, readName } from '../certificate/distinguished-name.js'
import { addExtensions, EXTENSION, type Extensions, KEY_USAGE } from '../certificate/extensions.js'
import { formatGeneralName, parseName } from '../certificate/general-name.js'
import { PURPOSES } from '../validate/path-rules.js'
import { type SigningRequest, type Wishes, wishesOf } from './read-request.js'
import type { Order } from './sign-order.js'
import type { OnWarning } from './warnings.js'

const USAGE_NAMES: Record<string, string> = {
  [PURPOSES.server.id]: 'server',
  [PURPOSES.client.id]: 'client',
  '1.3.6.1.5.5.7.3.3': 'codeSigning',
  '1.3.6.1.5.5.7.3.4': 'emailProtection',
  '1.3.6.1.5.5.7.3.8': 'timeStamping',
  '1.3.6.1.5.5.7.3.9': 'OCSPSigning',
}
/** Compared one by one below, or only an ID that the CA chooses. */
const COMPARED: string[] = [
  EXTENSION.basicConstraints,
  EXTENSION.keyUsage,
  EXTENSION.extKeyUsage,
  EXTENSION.subjectAltName,
  EXTENSION.subjectKeyIdentifier,
  EXTENSION.authorityKeyIdentifier,
]

export function warnOfRequest(request: SigningRequest, order: Order & { name: string }, warn: OnWarning): void {
  const asked = wishesOf(request)
  const list = order.extensions.map(outline)
  const got: Extensions = { names: [], distributionPoints: [], unknownCritical: [] }
  addExtensions(got, list)

  for (const name of namesLeftOut(request, order.name, got)) {
    const message = `The request asks for the name ${name}, which was left out. To take it, add it with --san.`
    warn({ code: 'name_left_out', message })
  }
  const subject = readName(outline(order.subject))
  if (asked.subject.key !== subject.key && asked.subject.attributes.some(({ type }) => type !== COMMON_NAME)) {
    const message = `The request asks for the subject "${request.subject}", and got "${subject.text}".`
    warn({ code: 'subject_left_out', message: `${message} To take it, give it with --subject.` })
  }
  if (request.isAuthority && !got.basicConstraints?.isAuthority) {
    const message = "The request asks to be a CA, and got a device's certificate. To make it one, add --authority."
    warn({ code: 'not_authority', message })
  }
  const gotIds = list.map(({ children }) => readOid(children[0]))
  const others = [
    ...rightsLeftOut(asked, got),
    ...asked.extensionIds.filter((id) => ![...COMPARED, ...gotIds].includes(id)).map((id) => `the extension ${id}`),
  ]
  if (others.length === 0) return
  warn({ code: 'extension_left_out', message: `The request asks for what was left out: ${others.join(', ')}.` })
}

function namesLeftOut({ names, commonName }: SigningRequest, name: string, got: Extensions): string[] {
  const issued = got.names.map(formatGeneralName)
  const wishes = new Set(names)
  if (commonName !== undefined && commonName !== name) {
    const asHost = parseName(commonName)
    wishes.add(asHost ? formatGeneralName(asHost) : commonName)
  }
  return [...wishes].filter((wish) => !issued.includes(wish) && !issued.includes(wish.replace(/^[^.]+/, '*')))
}

function rightsLeftOut(asked: Wishes, got: Extensions): string[] {
  const missingBits = (asked.keyUsage ?? 0) & ~(got.keyUsage ?? 0)
  const keyUsages = Object.entries(KEY_USAGE).filter(([, bit]) => missingBits & bit)
  const usages = (asked.extendedKeyUsage ?? []).filter((id) => !got.extendedKeyUsage?.includes(id))
  const [wanted, given] = [asked.basicConstraints, got.basicConstraints]
  const isShorter = wanted?.isAuthority && given?.isAuthority && wanted.pathLength > given.pathLength
  return [
    ...keyUsages.map(([name]) => `the key usage ${name}`),
    ...usages.map((id) => `the usage ${USAGE_NAMES[id] ?? id}`),
    ...(isShorter && wanted.pathLength < Infinity ? [`a path length of ${wanted.pathLength}`] : []),
  ]
}
