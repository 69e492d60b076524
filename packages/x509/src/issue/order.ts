// From the options of a new certificate to what it says.

import type { BytesOrText } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { hexToBytes } from '@noble/hashes/utils.js'
import { BACKDATING, checkProfile, DAY, invalidArgument } from '../arguments.js'
import type { TypedName } from '../certificate/general-name.js'
import type { KeyInfo } from '../certificate/key-info.js'
import { checkSigningType } from '../certificate/signature.js'
import { MAX_CHAIN_LENGTH, MAX_DAYS } from '../limits.js'
import { PURPOSES, type Purpose } from '../validate/path-rules.js'
import type { Issuer } from './issuer.js'
import { namesFor, parseNames } from './names.js'
import { checkOpcua } from './opcua.js'
import { constraintsFor } from './permitted-names.js'
import { type SigningRequest, wishesOf } from './read-request.js'
import { warnOfRequest } from './request-warnings.js'
import type { Order } from './sign-order.js'
import { SUBJECT_OPTIONS, type SubjectOptions, subjectOf } from './subject.js'
import { type OnWarning, warnerOf, warnOfClients, warnOfPort } from './warnings.js'
import * as write from './write-extensions.js'

/** What a new certificate says. */
export interface CertificateOptions extends SubjectOptions {
  /** Hosts, addresses, mailboxes and URIs; `DNS:`, `IP:`, `email:` or `URI:` may lead. A `name` with a dot is one too. */
  san?: readonly string[] | undefined
  /** How long it is valid, and never past the end of the CA that signs it. Default: 365, and 3,650 for a CA. */
  days?: number | undefined
  /** The sides of a TLS connection that it is for. Default: both. */
  usage?: Purpose | readonly Purpose[] | undefined
  /** For an OPC UA application: an RSA key, that standard's key usages, and the application URI, which `san` gives. */
  profile?: 'opcua' | undefined
  /** Where the signing CA publishes its revocation list. */
  crlUrl?: string | undefined
  /** A signing request (CSR). Its key is certified, and whatever else it asks for and does not get is a warning. */
  request?: BytesOrText | SigningRequest | undefined
  /** Makes it a CA. The subject and name constraints of a `request` are then the defaults. */
  authority?: boolean | undefined
  /** For a CA: how many CAs may follow below it. Default: any number for a root, and none for an intermediate. */
  pathLength?: number | undefined
  /** For a CA: the domains and the ranges of addresses, as in `10.0.0.0/8`, that it may certify. All else is excluded. */
  permit?: readonly string[] | undefined
  /** Is told of what a request did not get, and of what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

export const CERTIFICATE_OPTIONS = [
  ...SUBJECT_OPTIONS,
  ...'san days usage profile crlUrl request authority pathLength permit onWarning'.split(' '),
]

export type KeyFacts = Pick<KeyInfo, 'type' | 'spki' | 'rsaBits'>

/** What a certificate is for, in the parts that differ between a CA and a device. */
interface Role {
  names: TypedName[]
  purposes: Purpose[]
  extensions: Uint8Array[]
}

/** The order and its common name. `issuer` is absent for a root. */
export function orderOf(
  options: CertificateOptions,
  { key, request, issuer }: { key: KeyFacts; request?: SigningRequest | undefined; issuer?: Issuer | undefined },
): Order & { name: string } {
  const { authority = false, crlUrl, days = authority ? 3650 : 365 } = options
  const warn = warnerOf(options.onWarning)
  if (typeof authority !== 'boolean') throw invalidArgument('authority is not true or false.', 'Pass one of the two.')
  checkSigningType(key.type)
  checkCrlUrl(crlUrl)
  const { der: subject, name } = (authority && request && requestedSubject(request, options)) || subjectOf(options)
  const role = authority ? authorityRole(options, request, issuer) : deviceRole(options, name, key, warn)
  // What a CA has issued so far names it by its key ID, so that is kept.
  const keyId = authority && request && wishesOf(request).subjectKeyId
  const order = {
    name,
    subject,
    spki: key.spki,
    ...validityOf(days),
    purposes: role.purposes,
    extensions: [
      ...role.extensions,
      ...write.namesExtension(role.names),
      ...write.crlUrlExtension(crlUrl),
      write.subjectKeyIdExtension(keyId ? hexToBytes(keyId) : write.keyIdOf(key.spki)),
    ],
  }
  if (request) warnOfRequest(request, order, warn)
  warnOfClients(key.type, order, issuer, warn)
  return order
}

/** A CA goes on signing in its own name, so its subject is kept byte for byte unless another is asked for. */
function requestedSubject(request: SigningRequest, options: SubjectOptions): ReturnType<typeof subjectOf> | undefined {
  const { name = request.commonName, subject, organization } = options
  if (name === undefined || name !== request.commonName || (subject ?? organization) !== undefined) return undefined
  return { der: wishesOf(request).subject.der, name }
}

function authorityRole(options: CertificateOptions, request?: SigningRequest, issuer?: Issuer): Role {
  const { pathLength = issuer ? 0 : Infinity, permit = [] } = options
  refuseOptions(options, ['usage', 'profile'], "is for a device's certificate, not a CA's", 'Leave it out.')
  if (options.pathLength !== undefined && !inRange(pathLength, 0, MAX_CHAIN_LENGTH - 1)) {
    throw invalidArgument('The path length is not valid.', `Give a whole number from 0 to ${MAX_CHAIN_LENGTH - 1}.`)
  }
  const nameConstraints = constraintsFor(permit) ?? (request && wishesOf(request).nameConstraints)
  const extensions = [
    write.authorityExtension(pathLength),
    write.AUTHORITY_USAGE,
    ...write.constraintsExtension(nameConstraints),
  ]
  return { names: parseNames(options.san), purposes: [], extensions }
}

function deviceRole(options: CertificateOptions, name: string, key: KeyFacts, warn: OnWarning): Role {
  const { profile, organization, subject = '' } = options
  refuseOptions(options, ['pathLength', 'permit'], "is for a CA's certificate", 'Add --authority, or leave it out.')
  const [names, purposes] = [namesFor(name, options.san), purposesOf(options)]
  checkProfile(profile)
  const hasOrganization = organization !== undefined || /(?:^|[/,])\s*O\s*=/i.test(subject)
  if (profile) checkOpcua(key, { names, purposes, hasOrganization }, warn)
  warnOfPort(name, warn)
  const extensions = [
    write.NOT_AN_AUTHORITY,
    profile ? write.OPCUA_USAGE : write.usageOfType(key.type),
    write.purposesExtension(purposes.map((each) => PURPOSES[each].id)),
  ]
  return { names, purposes, extensions }
}

function refuseOptions(
  options: CertificateOptions,
  names: (keyof CertificateOptions)[],
  why: string,
  hint: string,
): void {
  const given = names.find((name) => options[name] !== undefined && String(options[name]) !== '')
  if (given) throw invalidArgument(`The option ${given} ${why}.`, hint)
}

function purposesOf({ usage = ['server', 'client'] }: CertificateOptions): Purpose[] {
  const purposes = [...new Set([usage].flat())]
  if (purposes.length > 0 && purposes.every((each) => Object.hasOwn(PURPOSES, each))) return purposes
  throw invalidArgument('There is no such usage.', 'Use server, client or both in a list.')
}

export function validityOf(days: number): { notBefore: number; notAfter: number } {
  if (!(typeof days === 'number' && days > 0 && days <= MAX_DAYS)) {
    throw invalidArgument('The number of days is not valid.', 'Give a number above 0 and up to 36,500.')
  }
  const now = Date.now()
  return { notBefore: now - BACKDATING, notAfter: now + Math.max(Math.round(days * DAY), 2000) }
}

export function checkCrlUrl(url: string | undefined): void {
  if (url === undefined || (typeof url === 'string' && /^(?:https?|ldap):\/\/[!-~]{1,2000}$/i.test(url))) return
  throw invalidArgument('The URL of the list is not valid.', 'Give one such as http://pki.example.com/devices.crl.')
}
