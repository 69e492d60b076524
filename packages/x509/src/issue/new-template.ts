// From the options of a new certificate to what it says.
import type { BytesOrText } from '@eraf/core'
import { checkTypes, inRange, invalidArgument } from '@eraf/core/internal'
import { sequence } from '@eraf/keys/internal/der'
import { checkProfile, type OnWarning, warnerOf } from '../arguments.js'
import { type EncodedExtensions, PURPOSES, type Purpose } from '../certificate/extensions.js'
import { MAX_CHAIN_LENGTH } from '../limits.js'
import { requestDetails, type SigningRequest } from '../request/read-request.js'
import { warnOfPort } from './compatibility.js'
import type { Issuer } from './issuer.js'
import { namesFor, parseNames } from './names.js'
import { constraintsFor } from './permitted-names.js'
import type { SubjectKey, Template } from './sign.js'
import { type SubjectOptions, subjectOf } from './subject.js'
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
  /** Called for what a request did not get, and for what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

/** The lifetime of a new certificate, unless `days` is given. */
export const DEFAULT_DAYS = { device: 365, authority: 3650 }

/** What the options have been resolved to. A root has no issuer. */
type Inputs = { issuer?: Issuer; key: SubjectKey; request?: SigningRequest }

/** The template and its common name. */
export function newTemplate(options: CertificateOptions, inputs: Inputs): Template & { name: string } {
  const { authority, profile, onWarning, days = DEFAULT_DAYS[authority ? 'authority' : 'device'] } = options
  checkTypes('boolean', { authority })
  // A CA goes on signing in its name and with its key ID, so those of its request are kept byte for byte.
  const caRequest = authority ? inputs.request : undefined
  const { der: subject, name } = (caRequest && requestedSubject(caRequest, options)) ?? subjectOf(options)
  const keyId = (caRequest && requestDetails(caRequest).subjectKeyId) ?? write.newKeyId(inputs.key.spki)
  const ofRole = authority ? authorityExtensions(options, inputs) : deviceExtensions(options, name, inputs.key.type)
  const extensions = { ...ofRole, ...write.crlUrlExtension(options.crlUrl) }
  return { ...inputs, name, subject, keyId, days, extensions, profile, onWarning }
}

/** The request's subject, unless the options ask for another. */
function requestedSubject(request: SigningRequest, options: SubjectOptions): ReturnType<typeof subjectOf> | undefined {
  const { name = request.commonName, subject, organization } = options
  if (name === undefined || name !== request.commonName || (subject ?? organization) !== undefined) return undefined
  return { der: requestDetails(request).subject.der, name }
}

function authorityExtensions(options: CertificateOptions, { issuer, request }: Inputs): EncodedExtensions {
  const { usage, profile, pathLength = issuer ? 0 : Infinity } = options
  refuseOptions({ usage, profile }, "is for a device's certificate, not a CA's", 'Leave it out.')
  if (options.pathLength !== undefined && !inRange(pathLength, 0, MAX_CHAIN_LENGTH - 1)) {
    throw invalidArgument('The path length is not valid.', `Give a whole number from 0 to ${MAX_CHAIN_LENGTH - 1}.`)
  }
  const constraints = constraintsFor(options.permit) ?? (request && requestDetails(request).nameConstraints)
  return {
    ...write.authorityExtension(pathLength),
    ...write.authorityUsage(),
    ...(constraints && write.constraintsExtension(constraints)),
    ...write.namesExtension(parseNames(options.san)),
  }
}

function deviceExtensions(options: CertificateOptions, name: string, keyType: string): EncodedExtensions {
  const { pathLength, permit, profile, usage = ['server', 'client'] } = options
  refuseOptions({ pathLength, permit }, "is for a CA's certificate", 'Add --authority, or leave it out.')
  const purposes = [...new Set([usage].flat())]
  if (purposes.length === 0 || !purposes.every((each) => Object.hasOwn(PURPOSES, each))) {
    throw invalidArgument('There is no such usage.', 'Use server, client or both in a list.')
  }
  checkProfile(profile)
  warnOfPort(name, warnerOf(options.onWarning))
  return {
    ...write.extension('basicConstraints', sequence(), true),
    ...write.deviceUsage(keyType, profile),
    ...write.purposesExtension(purposes.map((each) => PURPOSES[each].id)),
    ...write.namesExtension(namesFor(name, options.san)),
  }
}

/** An empty list counts as not given. */
function refuseOptions(options: Record<string, unknown>, why: string, hint: string): void {
  const [name] = Object.entries(options).find(([, value]) => value !== undefined && String(value) !== '') ?? []
  if (name) throw invalidArgument(`The option ${name} ${why}.`, hint)
}
