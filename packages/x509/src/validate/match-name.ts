import { equalBytes } from '@eraf/core/utils'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { COMMON_NAME, valuesOf } from '../certificate/distinguished-name.js'
import type { Purpose } from '../certificate/extensions.js'
import { type GeneralName, parseName, type TypedName } from '../certificate/general-name.js'

/** Whether a TLS client that asked for this name would accept the certificate (RFC 6125). Other text names the subject. */
export function servesName(certificate: Certificate, name: string, purpose?: Purpose): boolean {
  const wanted = parseName(name)
  if (!wanted) return isSubject(certificate, name)
  const { names, subject } = detailsOf(certificate)
  if (wanted.kind !== 'DNS') return names.some((each) => isSame(each, wanted))
  const hosts = names.flatMap((each) => (each.kind === 'DNS' ? [each.text] : []))
  const wildcard = wanted.text.split('.').length > 2 ? wanted.text.replace(/^[^.]+/, '*') : wanted.text
  // For a server, an alternative name of any kind rules out the common name: most TLS clients no longer read it.
  const patterns = (purpose === 'server' ? names : hosts).length > 0 ? hosts : valuesOf(subject, COMMON_NAME)
  return patterns.some((pattern) => [wanted.text, wildcard].includes(lowerAscii(pattern)))
}

/** Whether the name is the subject, its common name or an alternative name. A wildcard matches only itself. */
export function isNamed(certificate: Certificate, name: string): boolean {
  const wanted = parseName(name)
  return isSubject(certificate, name) || detailsOf(certificate).names.some((each) => wanted && isSame(each, wanted))
}

function isSubject(certificate: Certificate, name: string): boolean {
  // Text in the form of a subject is compared only with the subject, or a common name could pose as one.
  if (/^[\w.]+=/.test(name)) return certificate.subject === name
  return valuesOf(detailsOf(certificate).subject, COMMON_NAME).at(-1) === name
}

function isSame(name: GeneralName, wanted: TypedName): boolean {
  if (name.kind === 'IP' && wanted.kind === 'IP') return equalBytes(name.bytes, wanted.bytes)
  if (name.kind !== wanted.kind || !('text' in name && 'text' in wanted)) return false
  if (name.kind === 'URI') return name.text === wanted.text
  const hostStart = name.text.lastIndexOf('@') + 1
  return name.text.slice(0, hostStart) + lowerAscii(name.text.slice(hostStart)) === wanted.text
}

// toLowerCase would turn the Kelvin sign into a k.
const lowerAscii = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
