import { checkOptions } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { checkProfile, invalidArgument } from '../arguments.js'
import { Certificate, checkCertificate, describe, detailsOf } from '../certificate/certificate.js'
import { ORGANIZATION, valuesOf } from '../certificate/distinguished-name.js'
import { checkSigningType, hashOf, signingOf } from '../certificate/signature.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import type { RevocationInput } from '../revoke/revocation-list.js'
import { type TrustInput, trustOf } from '../validate/trust.js'
import { factsOf } from './certify.js'
import { checkIssuer, type Issuer, refuseProblems } from './issuer.js'
import { parseNames } from './names.js'
import { checkOpcua } from './opcua.js'
import { checkCrlUrl, validityOf } from './order.js'
import { renewedOrder } from './renewed-order.js'
import { nameOf, type Order, sign, signOrder } from './sign-order.js'
import { isOwnRoot, type Vouched, vouch } from './vouch.js'
import { type OnWarning, warnerOf, warnOfClients } from './warnings.js'

/** What `renew` and `renewCertificate` both take. */
export interface RenewalOptions {
  /** How long it is valid. Default: as long as the old one was. */
  days?: number | undefined
  /** Alternative names to add. */
  addSan?: readonly string[] | undefined
  /** Alternative names to take out. One that the certificate does not have is an error. */
  removeSan?: readonly string[] | undefined
  /** Also renews what chains to these roots, which moves it to this CA. */
  trust?: TrustInput | undefined
  /** Refuses what these lists revoke, and whatever has no current list from its issuer among them. */
  crl?: RevocationInput | undefined
  /** Where the CA publishes its revocation list. Default: what the old certificate says, if this CA issued it. */
  crlUrl?: string | undefined
  /** Gives it the key usages of OPC UA. A certificate that has them keeps them anyway. */
  profile?: 'opcua' | undefined
  /** Is told of what could not be kept, and of what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

/** The options of `renewCertificate`. */
export interface RenewCertificateOptions extends RenewalOptions {
  /** A new key. Certificates are public, so first make sure that whoever asks holds the old one. */
  publicKey?: PublicKey | undefined
  /** The CAs between the old certificate and a root in `trust`. */
  chain?: CertificateInput | undefined
}

export const RENEWAL_OPTIONS = ['days', 'addSan', 'removeSan', 'trust', 'crl', 'crlUrl', 'profile', 'onWarning']

/**
 * A new certificate with the old one's subject, names, usage, lifetime and key, but for what the options change. It
 * renews only what this CA issued or what chains to `trust`, also if that has expired, and else throws `not_issued`.
 */
export async function renewCertificate(
  issuer: Issuer,
  old: Certificate,
  options: RenewCertificateOptions = {},
): Promise<Certificate> {
  checkIssuer(issuer)
  checkCertificate(old)
  checkOptions(options, [...RENEWAL_OPTIONS, 'publicKey', 'chain'])
  const { publicKey, chain } = options
  const renewal = readRenewal(options)
  return signRenewal(issuer, await vouch(issuer, withChain(old, chain), renewal.trust), renewal, publicKey)
}

/** The path from a certificate to its root, if `renewCertificate` would accept it. Otherwise it throws as that would. */
export async function vouchFor(
  issuer: Issuer,
  old: Certificate,
  options: Pick<RenewCertificateOptions, 'chain' | 'trust' | 'crl'> = {},
): Promise<Certificate[]> {
  checkIssuer(issuer)
  checkCertificate(old)
  checkOptions(options, ['chain', 'trust', 'crl'])
  return (await vouch(issuer, withChain(old, options.chain), trustOf(options))).path
}

function withChain(old: Certificate, chain: CertificateInput = []): Certificate[] {
  return Array.isArray(chain) && chain.length === 0 ? [old] : [old, ...parseCertificates(chain)]
}

export type Renewal = ReturnType<typeof readRenewal>

/** Checks the options, and keeps what they say now. */
export function readRenewal(options: RenewalOptions) {
  const { days, crlUrl, profile } = options
  if (days !== undefined) validityOf(days)
  checkCrlUrl(crlUrl)
  checkProfile(profile)
  const [added, removed] = [parseNames(options.addSan), parseNames(options.removeSan)]
  return {
    days,
    crlUrl,
    isOpcua: profile === 'opcua',
    added,
    removed,
    trust: trustOf(options),
    warn: warnerOf(options.onWarning),
  }
}

export async function signRenewal(
  issuer: Issuer,
  { path, isMoved }: Vouched,
  renewal: Renewal,
  publicKey: PublicKey | undefined,
): Promise<Certificate> {
  const { warn } = renewal
  const [old, ...above] = path as [Certificate, ...Certificate[]]
  const given = publicKey && factsOf(publicKey)
  const key = publicKey?.fingerprint === old.keyFingerprint ? undefined : given
  if (key) {
    checkSigningType(key.type)
    checkMayChangeKey(old)
  }
  const order = renewedOrder(old, { ...renewal, key, oldAuthorities: isMoved ? above : undefined }, warn)
  order.leastHash = hashToKeep(old, issuer, warn)
  if (renewal.isOpcua) checkOpcuaRenewal(old, key ?? detailsOf(old).key, order, renewal)

  const isRoot = isOwnRoot(issuer, old)
  // A root may be renewed after it has expired.
  if (isRoot) refuseProblems(issuer.problems.filter(({ code }) => code !== 'expired'))
  const der = await (isRoot ? sign(order, nameOf(old), issuer.key) : signOrder(issuer, order, warn))
  warnOfClients(key?.type ?? old.keyType, order, issuer, warn)
  if (renewal.days === undefined) warnIfWasCut(old, above, issuer, warn)
  if (old.isAuthority) warnOfAuthority(old, isMoved, warn)
  return new Certificate(der)
}

export function checkMayChangeKey(old: Certificate): void {
  if (!old.isAuthority && old.subject !== old.issuer) return
  const hint = 'Make a new CA, and move its certificates there with --trust.'
  throw invalidArgument(`With a new key, the CA ${describe(old)} would lose all that it has issued.`, hint)
}

function checkOpcuaRenewal(
  old: Certificate,
  key: Parameters<typeof checkOpcua>[0],
  order: Order,
  renewal: Renewal,
): void {
  const { names, subject } = detailsOf(old)
  const isKept = (name: (typeof names)[number]): boolean =>
    !renewal.removed.some((each) => 'text' in each && 'text' in name && each.text === name.text)
  const hasOrganization = valuesOf(subject, ORGANIZATION).length > 0
  const facts = { names: [...names.filter(isKept), ...renewal.added], purposes: order.purposes, hasOrganization }
  checkOpcua(key, facts, renewal.warn)
}

/** A key service binds an elliptic-curve key to one hash, so only a key at hand is asked for a longer one. */
function hashToKeep(old: Certificate, { key }: Issuer, warn: OnWarning): Order['leastHash'] {
  const hash = hashOf(detailsOf(old).signed)
  const usual = signingOf(key.type).options.hash
  if (!hash || !usual || hash <= usual || key.extractable || key.type === 'rsa') return hash
  warn({
    code: 'signature_hash',
    message: `The old certificate was signed with ${hash}, and this CA's key uses ${usual}.`,
  })
  return undefined
}

/** A renewal copies the old lifetime. If the end of a CA had cut that short, every later certificate would be short too. */
function warnIfWasCut(old: Certificate, above: Certificate[], issuer: Issuer, warn: OnWarning): void {
  const wasCut = above.some((each) => +each.notAfter === +old.notAfter)
  if (!wasCut || +old.notAfter === +issuer.notAfter) return
  const message = 'The old certificate was cut short by the end of its CA, and the new one lasts only as long.'
  warn({ code: 'short_lifetime', message: `${message} Give the days that it should have.` })
}

function warnOfAuthority(old: Certificate, isMoved: boolean, warn: OnWarning): void {
  if (isMoved) {
    warn({ code: 'authority_moved', message: `${describe(old)} is a CA, and now vouches in the name of this one.` })
  }
  if (old.issuerSerialNumber === undefined) return
  const message = `What easy-rsa or OpenSSL issued under ${describe(old)} may name its old serial number, and then fails under the new certificate.`
  warn({ code: 'serial_pinned', message: `${message} Renew all of that before you hand out the new one.` })
}
