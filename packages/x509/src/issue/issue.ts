import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import { checkContainer, checkOptions, invalidArgument } from '../arguments.js'
import { joinPem } from '../certificate/certificate.js'
import { formatGeneralName, parseName, type TypedName } from '../certificate/general-name.js'
import { checkSigningType } from '../certificate/signature.js'
import { MAX_ISSUED_NAMES } from '../limits.js'
import { PURPOSES, type Purpose } from '../validate/path-rules.js'
import { signWith } from './issuer.js'
import { requestedKey } from './request.js'
import { SUBJECT_OPTIONS, type SubjectOptions, subjectTemplate } from './subject-options.js'

export interface IssueOptions extends SubjectOptions {
  /** Hosts, addresses, mailboxes and URIs; `DNS:`, `IP:`, `email:` or `URI:` may lead. Default: `name`, if it is one. */
  san?: readonly string[] | undefined
  /** A signing request (CSR). Only its key is used, and the container then has no private key. */
  request?: BytesOrText | undefined
  /** The sides of a TLS connection that it is for. Default: both. */
  usage?: Purpose | readonly Purpose[] | undefined
}

/** A container with a certificate from the CA, its chain, its private key and the CA's roots. */
export async function issue(ca: Container, options: IssueOptions): Promise<Container> {
  checkContainer(ca)
  checkOptions(options, [...SUBJECT_OPTIONS, 'san', 'request', 'usage'])
  const { name, request, caKey, type = 'p256' } = options
  const subject = subjectTemplate(options, 365)
  const role = { names: alternativeNames(options), purposes: purposesOf(options) }
  if (request !== undefined && options.type) {
    throw invalidArgument('A signing request brings its own key, so it takes no type.', 'Leave out the type.')
  }
  const requested = request === undefined ? undefined : await requestedKey(request)
  checkSigningType(requested?.type ?? type)

  const { publicKey, privateKey } = requested ? { publicKey: requested } : await generateKey(type)
  try {
    const { chain, roots } = await signWith(ca, caKey, { ...subject, publicKey, role })
    const certificates = { certificate: joinPem(chain), rootCertificate: joinPem(roots) }
    return new Container({ identifier: name, ...certificates, privateKey: privateKey?.toPem() })
  } finally {
    privateKey?.wipe()
  }
}

function alternativeNames({ name, san = [] }: IssueOptions): TypedName[] {
  if (!Array.isArray(san)) throw invalidArgument('The alternative names are not a list.', 'Pass an array of strings.')
  if (san.length > MAX_ISSUED_NAMES) {
    throw new ErafError('too_large', 'There are more than 100 alternative names.', 'Issue several certificates.')
  }
  if (san.length === 0) return [parseName(name)].filter((each) => each !== undefined)
  const names = san.map((text, index) => {
    const parsed = typeof text === 'string' && parseName(text)
    if (parsed) return parsed
    throw invalidArgument(
      `Alternative name ${index + 1} is not a host name, an IP address, an email address or a URI.`,
      'Give each by itself and without a port, as in api.example.com or 10.0.0.7.',
    )
  })
  return [...new Map(names.map((each) => [formatGeneralName(each), each])).values()]
}

function purposesOf({ usage = ['server', 'client'] }: IssueOptions): Purpose[] {
  const purposes = [...new Set([usage].flat())]
  if (purposes.length > 0 && purposes.every((each) => Object.hasOwn(PURPOSES, each))) return purposes
  throw invalidArgument('There is no such usage.', 'Use server, client or both in a list.')
}
