import { type BytesOrText, Container } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import { checkContainer, checkOptions, invalidArgument } from '../arguments.js'
import { detailsOf } from '../certificate/certificate.js'
import { checkSigningType } from '../certificate/signature.js'
import { PURPOSES, type Purpose } from '../validate/path-rules.js'
import { certify, checkOrder, type Order } from './certify.js'
import { type Issuer, withIssuer } from './issuer.js'
import { checkOpcua, checkProfile } from './opcua.js'
import { readRequest, requestedKey } from './read-request.js'
import {
  alternativeNames,
  checkCrlUrl,
  SUBJECT_OPTIONS,
  type SubjectOptions,
  subjectOf,
  validityOf,
} from './subject-options.js'
import { warnerOf, warnOfClients, warnOfNames } from './warnings.js'
import {
  crlUrlExtension,
  NOT_AN_AUTHORITY,
  namesExtension,
  OPCUA_USAGE,
  purposesExtension,
  subjectKeyIdExtension,
  usageOfType,
} from './write-extensions.js'

export interface IssueOptions extends SubjectOptions {
  /** Hosts, addresses, mailboxes and URIs; `DNS:`, `IP:`, `email:` or `URI:` may lead. Default: `name`, if it is one. */
  san?: readonly string[] | undefined
  /** A signing request (CSR). Only its key is used, and the container then has no private key. */
  request?: BytesOrText | undefined
  /** The sides of a TLS connection that it is for. Default: both. */
  usage?: Purpose | readonly Purpose[] | undefined
  /** For an OPC UA application: an RSA key, that standard's key usages, and the application URI, which `san` gives. */
  profile?: 'opcua' | undefined
}

/** A container with a certificate from the CA, its chain, its private key and the CA's roots. */
export async function issue(ca: Container, options: IssueOptions): Promise<Container> {
  checkContainer(ca)
  const { name, type, requestedSpki, warn, order } = readOptions(options)
  return withIssuer(ca, options.caKey, async (issuer, caKey) => {
    const requested = await requestedSpki()
    const privateKey = requested ? undefined : (await generateKey(type)).privateKey
    try {
      const spki = privateKey?.publicKey.toSpki() ?? (requested as Uint8Array)
      const certificate = await certify(issuer, caKey, order(issuer, spki), warn)
      const rootCertificate = issuer.rootsPem
      return new Container({ identifier: name, certificate, rootCertificate, privateKey: privateKey?.toPem() })
    } finally {
      privateKey?.wipe()
    }
  })
}

/** Throws and warns as `issue` would, and makes no key and no signature: for checking a whole list before its first. */
export async function checkIssue(ca: Container, options: IssueOptions): Promise<void> {
  checkContainer(ca)
  const { requestedSpki, order } = readOptions(options)
  return withIssuer(ca, options.caKey, async (issuer) => {
    // Every key that we make passes, so the CA's own can stand in for it.
    const spki = (await requestedSpki()) ?? detailsOf(issuer.certificate).key.spki
    checkOrder(issuer, order(issuer, spki))
  })
}

/** Checks the options, and keeps what they say now. */
function readOptions(options: IssueOptions) {
  checkOptions(options, [...SUBJECT_OPTIONS, 'san', 'request', 'usage', 'profile'])
  const { name, organization, profile, crlUrl, days = 365 } = options
  const [subject, validity] = [subjectOf(options), validityOf(days)]
  const [names, purposes, warn] = [alternativeNames(options), purposesOf(options), warnerOf(options.onWarning)]
  checkProfile(profile)
  checkCrlUrl(crlUrl)
  if (options.request !== undefined && options.type) {
    throw invalidArgument('A signing request brings its own key, so it takes no type.', 'Leave out the type.')
  }
  const request = options.request === undefined ? undefined : readRequest(options.request)
  const key = request?.key ?? { type: options.type ?? (profile ? 'rsa' : 'p256') }
  const { type } = key
  if (!request) checkSigningType(type)
  if (profile) checkOpcua(key, { names, purposes, hasOrganization: organization !== undefined }, warn)

  const hasListener = options.onWarning !== undefined
  function order(issuer: Issuer, spki: Uint8Array): Order {
    if (hasListener) {
      warnOfNames(name, names, request, warn)
      warnOfClients(type, { purposes, ...validity }, issuer, warn)
    }
    const extensions = [
      NOT_AN_AUTHORITY,
      profile ? OPCUA_USAGE : usageOfType(type),
      purposesExtension(purposes),
      ...namesExtension(names),
      ...crlUrlExtension(crlUrl),
      subjectKeyIdExtension(spki),
    ]
    const kind = `${type} ${spki.length} ${purposes} ${profile}`
    return { subject, spki, ...validity, extensions, purposes, isAuthority: false, kind }
  }
  return { name, type, warn, order, requestedSpki: async () => request && (await requestedKey(request)).toSpki() }
}

function purposesOf({ usage = ['server', 'client'] }: IssueOptions): Purpose[] {
  const purposes = [...new Set([usage].flat())]
  if (purposes.length > 0 && purposes.every((each) => Object.hasOwn(PURPOSES, each))) return purposes
  throw invalidArgument('There is no such usage.', 'Use server, client or both in a list.')
}
