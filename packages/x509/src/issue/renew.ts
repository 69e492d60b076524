import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { equalBytes, toBytes } from '@eraf/core/utils'
import { generateKey, type PrivateKey, sign, signatureInfo, verify } from '@eraf/keys'
import { checkContainer, checkOptions, invalidArgument } from '../arguments.js'
import { type Certificate, describe, detailsOf, joinPem } from '../certificate/certificate.js'
import { ORGANIZATION, valuesOf } from '../certificate/distinguished-name.js'
import { checkSigningType } from '../certificate/signature.js'
import { certificateChain, noCertificate, rootCertificates } from '../container/fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from '../container/private-key.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { type RevocationInput, trustOf } from '../revoke/revocation-list.js'
import { certify } from './certify.js'
import { checkPrivateKey, type Issuer, refuseProblems, withIssuer } from './issuer.js'
import { checkOpcua, checkProfile } from './opcua.js'
import { purposesOf, renewedOrder } from './renewed-order.js'
import { checkCrlUrl, validityOf } from './subject-options.js'
import { vouch } from './vouch.js'
import { type OnWarning, warnerOf, warnOfClients } from './warnings.js'

export interface RenewOptions {
  /** How long it is valid. Default: as long as the old one was. */
  days?: number | undefined
  /** Replaces the key. Certificates are public, so the container must hold the old key, which shows whose it is. */
  newKey?: boolean | undefined
  /** The type of the new key. Default: that of the old one. */
  type?: string | undefined
  /** Also renews what chains to these roots, which moves it to this CA. The container gains this CA's roots. */
  trust?: CertificateInput | undefined
  /** Replaces the container's roots, as when the old one is retired after a move. */
  roots?: CertificateInput | undefined
  /** Refuses what these lists revoke, and whatever has no current list from its issuer among them. */
  crl?: RevocationInput | undefined
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
  /** Where the CA publishes its revocation list. Default: what the old certificate says, if this CA issued it. */
  crlUrl?: string | undefined
  /** Gives it the key usages of OPC UA. A certificate that has them keeps them anyway. */
  profile?: 'opcua' | undefined
  /** Signs a signed container again. Without it, such a container is refused. */
  signer?: PrivateKey | undefined
  /** The context of the old signature and of the new one. */
  signatureContext?: BytesOrText | undefined
  /** Is told of what could not be kept, and of what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

const OPTIONS = 'days newKey type trust roots crl caKey crlUrl profile signer signatureContext onWarning'.split(' ')

type Settings = ReturnType<typeof readOptions>

/**
 * A copy of the container with a new certificate for the same subject, names, usage, lifetime and key. It renews only
 * what this CA issued or what chains to `trust`, also if that has expired, and else throws `not_issued`.
 */
export async function renew(ca: Container, container: Container, options: RenewOptions = {}): Promise<Container> {
  checkContainer(container)
  const settings = readOptions(options)
  const copy = container.clone()
  try {
    return await withIssuer(ca, options.caKey, (issuer, caKey) => renewInPlace(issuer, caKey, copy, settings))
  } catch (error) {
    copy.wipe()
    throw error
  }
}

function readOptions(options: RenewOptions) {
  checkOptions(options, OPTIONS)
  const { days, newKey = false, type, crlUrl, profile, signer, signatureContext } = options
  if (days !== undefined) validityOf(days)
  if (typeof newKey !== 'boolean') throw invalidArgument('newKey is not true or false.', 'Pass one of the two.')
  if (type !== undefined && !newKey) throw invalidArgument('A type is for a new key.', 'Ask for a new key too.')
  if (type !== undefined) checkSigningType(type)
  if (signatureContext !== undefined && !signer) {
    throw invalidArgument("A signature's context is for a signer.", 'Give the signer too.')
  }
  checkCrlUrl(crlUrl)
  checkProfile(profile)
  checkPrivateKey(signer, 'signer')
  const context = new Uint8Array(toBytes(signatureContext ?? '', 'The context'))
  const warn = warnerOf(options.onWarning)
  const roots = options.roots === undefined ? undefined : joinPem(parseCertificates(options.roots))
  return {
    roots,
    days,
    newKey,
    type,
    crlUrl,
    isOpcua: profile === 'opcua',
    signer,
    context,
    trust: trustOf(options),
    warn,
  }
}

async function renewInPlace(
  issuer: Issuer,
  caKey: PrivateKey,
  container: Container,
  settings: Settings,
): Promise<Container> {
  const { warn } = settings
  refuseProblems(issuer.problems)
  const certificates = certificateChain(container)
  const [old] = certificates
  if (!old) throw noCertificate()
  const { path, isMoved } = await vouch(issuer, certificates, settings.trust)
  await checkOldKey(container, old, settings.newKey)
  const signer = await signerFor(container, old, settings)

  const newKey = await makeKey(old, settings)
  try {
    const key = newKey && { type: newKey.type, spki: newKey.publicKey.toSpki() }
    const order = renewedOrder(old, { ...settings, isMoved, key }, warn)
    container.set('certificate', await certify(issuer, caKey, order, warn))
    if (newKey) container.set('privateKey', newKey.toPem())
    if (settings.roots) container.set('rootCertificate', settings.roots)
    else if (isMoved) addRoots(container, issuer, warn)
    warnOfClients(key?.type ?? old.keyType, order, issuer, warn)
    if (settings.days === undefined) warnIfWasCut(old, [...certificates, ...path], issuer, warn)
    if (isMoved && old.isAuthority) {
      warn({ code: 'authority_moved', message: `${describe(old)} is a CA, and now vouches in the name of this one.` })
    }
    if (!signer) return container
    // A container that was signed with its certificate's key is that afterwards too.
    const isOwn = newKey && (await isKeyOf(old, signer))
    const signed = await sign(container, isOwn ? newKey : signer, { context: settings.context })
    container.wipe()
    return signed
  } finally {
    newKey?.wipe()
  }
}

async function checkOldKey(container: Container, old: Certificate, newKey: boolean): Promise<void> {
  if (newKey && old.isAuthority) {
    const hint = 'Make a new CA, and move its certificates there with --trust.'
    throw invalidArgument(`With a new key, the CA ${describe(old)} would lose all that it has issued.`, hint)
  }
  if (container.has('privateKey')) {
    if (!(await withStoredKey(container, undefined, (key) => isKeyOf(old, key)))) throw keyMismatch(old)
  } else if (newKey) {
    throw new ErafError(
      'no_private_key',
      'A new key needs the old private key in the container, since anyone can copy a certificate.',
      'Renew it with the key that it has, or have the device make a new signing request.',
    )
  }
}

/** Whoever can write the file must not get a signature on content of their own by waiting for the next renewal. */
async function signerFor(container: Container, old: Certificate, settings: Settings): Promise<PrivateKey | undefined> {
  const { signer, context, warn } = settings
  const claim = signatureInfo(container)
  if (!claim) {
    if (signer) warn({ code: 'not_signed', message: 'The container was not signed, and stays so.' })
    return undefined
  }
  if (!signer) {
    const hint = 'Give the key to sign it again with: --signer KEY.'
    throw new ErafError('signed', 'The container is signed, and a new certificate would break its signature.', hint)
  }
  const known = [signer.publicKey, await old.publicKey()].find(({ id }) => equalBytes(id, claim.keyId))
  if (known) await verify(container, known, { context })
  if (known !== signer.publicKey) {
    const unchecked = known ? '' : ', whose signature could not be checked'
    warn({ code: 'other_signer', message: `The container was signed by another key${unchecked}.` })
  }
  return signer
}

async function makeKey(old: Certificate, settings: Settings): Promise<PrivateKey | undefined> {
  const { newKey, isOpcua, warn } = settings
  const { key, names, subject } = detailsOf(old)
  const type = settings.type ?? (newKey && isOpcua ? 'rsa' : key.type)
  const rsaBits = type === 'rsa' && key.rsaBits ? Math.min(256 * Math.ceil(key.rsaBits / 256), 8192) : undefined
  if (isOpcua) {
    const hasOrganization = valuesOf(subject, ORGANIZATION).length > 0
    checkOpcua({ type, rsaBits }, { names, purposes: purposesOf(old), hasOrganization }, warn)
  }
  if (!newKey) return undefined
  checkSigningType(type)
  return (await generateKey(type, { bits: rsaBits })).privateKey
}

/** The old roots stay, because the device's peers move at another time than it does. */
function addRoots(container: Container, { roots }: Issuer, warn: OnWarning): void {
  const others = rootCertificates(container).filter((own) => !roots.some((root) => root.sha256 === own.sha256))
  if (roots.length > 0) container.set('rootCertificate', joinPem([...roots, ...others]))
  for (const root of others) {
    const message = `The root ${describe(root)} stays trusted, for peers that have not moved yet.`
    warn({ code: 'old_root_kept', message: `${message} To end that, renew with --root-certificate NEW_ROOT.` })
  }
}

/** A lifetime that the end of a CA cut short would otherwise be handed down without a word. */
function warnIfWasCut(old: Certificate, chain: Certificate[], issuer: Issuer, warn: OnWarning): void {
  const { notAfter } = detailsOf(old)
  const wasCut = chain.some((each) => each.sha256 !== old.sha256 && detailsOf(each).notAfter === notAfter)
  if (!wasCut || notAfter === issuer.notAfter) return
  const message = 'The old certificate was cut short by the end of its CA, and the new one lasts only as long.'
  warn({ code: 'short_lifetime', message: `${message} Give the days that it should have.` })
}
