import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { checkOptions, equalBytes, toBytes, toHex } from '@eraf/core/utils'
import { generateKey, type PrivateKey, type PublicKey, sign, signatureInfo, verify } from '@eraf/keys'
import { checkContainer, checkProfile, invalidArgument } from '../arguments.js'
import {
  type Certificate,
  checkCertificate,
  describe,
  detailsOf,
  isSelfSigned,
  joinPem,
  withoutRepeats,
} from '../certificate/certificate.js'
import { checkSigningType } from '../certificate/signature.js'
import { certificateChain, noCertificate, rootCertificates } from '../container/fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from '../container/private-key.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { checkPrivateKey, type Issuer, withIssuer } from './issuer.js'
import {
  checkMayChangeKey,
  RENEWAL_OPTIONS,
  type RenewalOptions,
  readRenewal,
  signRenewal,
} from './renew-certificate.js'
import { vouch } from './vouch.js'
import type { OnWarning } from './warnings.js'

/** The options of `renew`. */
export interface RenewOptions extends RenewalOptions {
  /** Replaces the key, with a new one or this one. The container must hold the old key, since certificates are public. */
  newKey?: boolean | PrivateKey | undefined
  /** The type of the new key. Default: that of the old one. */
  type?: string | undefined
  /** Replaces the container's roots, as when the old one is retired after a move. */
  roots?: CertificateInput | undefined
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
  /** Signs a signed container again. Without it, such a container is refused. */
  signer?: PrivateKey | undefined
  /** Who else may have made the old signature, beside `signer` and the certificate's own key. */
  signedBy?: readonly PublicKey[] | undefined
  /** The context of the old signature and of the new one. */
  signatureContext?: BytesOrText | undefined
}

const OPTIONS = [...RENEWAL_OPTIONS, 'newKey', 'type', 'roots', 'caKey', 'signer', 'signedBy', 'signatureContext']

type Settings = ReturnType<typeof readOptions>

/**
 * A copy of the container with its certificate renewed as by `renewCertificate`, and with the CA's present chain and
 * roots. All other fields stay. `renew(root, root)` renews a root with its key.
 */
export async function renew(
  ca: Container | Issuer,
  container: Container,
  options: RenewOptions = {},
): Promise<Container> {
  checkContainer(container)
  const settings = readOptions(options)
  const copy = container.clone()
  try {
    return await withIssuer(ca, options.caKey, (issuer) => renewInPlace(issuer, copy, settings))
  } catch (error) {
    copy.wipe()
    throw error
  }
}

function readOptions(options: RenewOptions) {
  checkOptions(options, OPTIONS)
  const { newKey = false, type, signer, signedBy = [], signatureContext } = options
  if (typeof newKey !== 'boolean') checkPrivateKey(newKey, 'newKey')
  if (type !== undefined && newKey !== true) throw invalidArgument('A type is for a new key.', 'Ask for a new key too.')
  if (type !== undefined) checkSigningType(type)
  if (signatureContext !== undefined && !signer) {
    throw invalidArgument("A signature's context is for a signer.", 'Give the signer too.')
  }
  checkPrivateKey(signer, 'signer')
  const context = new Uint8Array(toBytes(signatureContext ?? '', 'The context'))
  const roots = options.roots === undefined ? undefined : joinPem(parseCertificates(options.roots))
  return { ...readRenewal(options), roots, newKey, type, signer, signedBy: [...signedBy], context }
}

async function renewInPlace(issuer: Issuer, container: Container, settings: Settings): Promise<Container> {
  const certificates = certificateChain(container)
  const [old] = certificates
  if (!old) throw noCertificate()
  const vouched = await vouch(issuer, certificates, settings.trust)
  await checkOldKey(container, old, settings)
  const signer = await signerFor(container, old, settings)

  const profile = settings.isOpcua ? 'opcua' : undefined
  const newKey =
    settings.newKey === true ? await newKeyFor(old, { type: settings.type, profile }) : settings.newKey || undefined
  try {
    const renewed = await signRenewal(issuer, vouched, settings, newKey?.publicKey)
    const roots =
      settings.roots ??
      newRoots(container, isSelfSigned(renewed) ? [renewed] : issuer.roots, vouched.isMoved, settings.warn)
    container.set('certificate', joinPem([renewed, ...issuer.chain]))
    if (roots) container.set('rootCertificate', roots)
    if (newKey) container.set('privateKey', newKey.toPem())
    if (!signer) return container
    // If the certificate's own key signed the container, the new key signs it now.
    const isOwn = newKey && (await isKeyOf(old, signer))
    const signed = await sign(container, isOwn ? newKey : signer, { context: settings.context })
    container.wipe()
    return signed
  } finally {
    if (settings.newKey === true) newKey?.wipe()
  }
}

async function checkOldKey(container: Container, old: Certificate, { newKey }: Settings): Promise<void> {
  if (newKey) checkMayChangeKey(old)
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

/** Only what verifies is signed again. Otherwise, whoever can write the file gets content of their own signed. */
async function signerFor(container: Container, old: Certificate, settings: Settings): Promise<PrivateKey | undefined> {
  const { signer, signedBy, context, warn } = settings
  const claim = signatureInfo(container)
  if (!claim) {
    if (signer) warn({ code: 'not_signed', message: 'The container was not signed, and stays so.' })
    return undefined
  }
  if (!signer) {
    const hint = 'Give the key to sign it again with: --signer KEY.'
    throw new ErafError('signed', 'The container is signed, and a new certificate would break its signature.', hint)
  }
  const known = [signer.publicKey, await old.publicKey(), ...signedBy].find(({ id }) => equalBytes(id, claim.keyId))
  if (!known) {
    throw new ErafError(
      'unknown_signer',
      `The container was signed by the key ${toHex(claim.keyId)}, which is not at hand, so its signature cannot be verified.`,
      'Check it with `eraf verify FILE --signer THAT_KEY`, sign it with `eraf sign FILE --signer KEY`, and renew it then.',
    )
  }
  await verify(container, known, { context })
  if (known !== signer.publicKey) warn({ code: 'other_signer', message: 'The container was signed by another key.' })
  return signer
}

/** The key that `renew` makes with `newKey: true`: of the old one's type and size, unless the options ask for another. */
export async function newKeyFor(
  old: Certificate,
  options: Pick<RenewOptions, 'type' | 'profile'> = {},
): Promise<PrivateKey> {
  checkCertificate(old)
  checkOptions(options, ['type', 'profile'])
  checkProfile(options.profile)
  const { key } = detailsOf(old)
  const type = options.type ?? (options.profile ? 'rsa' : key.type)
  checkSigningType(type)
  const bits = type === 'rsa' && key.rsaBits ? Math.min(256 * Math.ceil(key.rsaBits / 256), 8192) : undefined
  return (await generateKey(type, { bits: bits && Math.max(bits, 2048) })).privateKey
}

/**
 * The container's roots as PEM, if they change. A root that was issued again replaces its older self. After a move the
 * old roots stay too, because the device's peers move at another time than it does.
 */
function newRoots(
  container: Container,
  current: readonly Certificate[],
  isMoved: boolean,
  warn: OnWarning,
): string | undefined {
  const isSameRoot = (a: Certificate, b: Certificate): boolean =>
    a.subject === b.subject && a.keyFingerprint === b.keyFingerprint
  const own = rootCertificates(container)
  const updated = own.map((root) => current.find((each) => isSameRoot(each, root) && isNewer(each, root)) ?? root)
  if (!isMoved) return updated.some((root, index) => root !== own[index]) ? joinPem(withoutRepeats(updated)) : undefined

  const others = updated.filter((root) => !current.some((each) => isSameRoot(each, root)))
  for (const root of others) {
    const message = `The root ${describe(root)} stays trusted, for peers that have not moved yet.`
    warn({ code: 'old_root_kept', message: `${message} To end that, renew with --root-certificate NEW_ROOT.` })
  }
  return joinPem([...current, ...others])
}

const isNewer = (a: Certificate, b: Certificate): boolean =>
  a.sha256 !== b.sha256 && (a.notAfter >= b.notAfter || a.notBefore > b.notBefore)
