import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { equalBytes, toHex } from '@eraf/core/utils'
import { generateKey, type PrivateKey, type PublicKey, sign, signatureInfo, verify } from '@eraf/keys'
import { checkPrivateKey, checkPublicKey, type OnWarning } from '../arguments.js'
import { type Certificate, describe, detailsOf, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { checkSigningType } from '../certificate/signature.js'
import { requiredChain, rootCertificates } from '../container/fields.js'
import { checkKeyOf, isKeyOf, wiping, withStoredKey } from '../container/private-key.js'
import type { Credentials } from '../import/import.js'
import { type Issuer, withIssuer } from '../issue/issuer.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { checkMayChangeKey, signRenewal } from './renew-certificate.js'
import { beginRenewal, type Renewal, type RenewalOptions, readRenewalOptions, renewalPath } from './renewal.js'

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
  /** Who else may have made the old signature, beside `signer` and the certificate's key. */
  signedBy?: readonly PublicKey[] | undefined
  /** The context of the old signature and of the new one. */
  signatureContext?: BytesOrText | undefined
}

const OPTIONS = ['newKey', 'type', 'roots', 'signer', 'signedBy', 'signatureContext']

/**
 * A copy of the container with its certificate renewed as by `renewCertificate`, and with the CA's present chain and
 * roots. All other fields stay, except named copies of these. `renew(root, root)` renews a root with its key.
 */
export async function renew(
  ca: Container | Issuer,
  container: Container,
  options: RenewOptions = {},
): Promise<Container> {
  const { caKey, ...settings } = readRenewalOptions(options, [...OPTIONS, 'caKey'])
  const [old, ...chain] = requiredChain(container)
  const copy = container.clone()
  try {
    return await withIssuer(ca, caKey, async (issuer) => {
      const path = await renewalPath(issuer, old, { chain, trust: settings.trust })
      return (await renewAlong(issuer, path, copy, settings)).container
    })
  } catch (error) {
    copy.wipe()
    throw error
  }
}

/**
 * The rest of `renew`, for a path that `renewalPath` has just returned. It changes `container` in place. If that is
 * signed again, it is wiped and a new one is returned.
 */
export async function renewAlong(
  issuer: Issuer,
  path: readonly Certificate[],
  container: Container,
  options: Omit<RenewOptions, 'caKey'> = {},
): Promise<{ container: Container; certificate: Certificate }> {
  const settings = readRenewalOptions(options, OPTIONS)
  const givenRoots = settings.roots === undefined ? undefined : parseCertificates(settings.roots)
  const renewal = await beginRenewal(issuer, path, settings)
  const { old, warn } = renewal
  await checkKeys(container, renewal)
  const signer = await signerFor(container, renewal)

  return wiping(settings.newKey === true ? await newKeyFor(old, settings) : undefined, async (generated) => {
    const newKey = typeof settings.newKey === 'object' ? settings.newKey : generated
    const certificate = await signRenewal(renewal, newKey?.publicKey)
    const roots = givenRoots ?? changedRoots(rootCertificates(container), certificate, renewal)
    replaceField(container, 'certificate', joinPem([certificate, ...issuer.chain]), warn)
    if (roots?.length) replaceField(container, 'rootCertificate', joinPem(roots), warn)
    if (newKey) replaceField(container, 'privateKey', newKey.toPem(), warn)
    if (!signer) return { container, certificate }
    // If the old certificate's key signed the container, the new key signs it now.
    const nextSigner = newKey && (await isKeyOf(old, signer)) ? newKey : signer
    const signed = await sign(container, nextSigner, { context: settings.signatureContext })
    container.wipe()
    return { container: signed, certificate }
  })
}

/** Sets the field, and each named copy of it that an import has left, such as `client.crt`. */
export function replaceField(container: Container, field: keyof Credentials, pem: string, warn: OnWarning): void {
  const copies = [...container.named].filter(([, value]) => value.length > 0 && equalBytes(value, container.get(field)))
  container.set(field, pem)
  for (const [name, value] of copies) {
    if (equalBytes(value, container.get(field))) continue
    container.named.set(name, pem)
    warn({ code: 'copy_renewed', message: `${name} held the same as ${field}, and is renewed with it.` })
  }
}

async function checkKeys(container: Container, { old, options }: Renewal<RenewOptions>): Promise<void> {
  const { newKey, type } = options
  if (typeof newKey !== 'boolean') checkPrivateKey(newKey, 'newKey')
  if (type !== undefined && newKey !== true) throw invalidArgument('A type is for a new key.', 'Ask for a new key too.')
  if (newKey) checkMayChangeKey(old)
  if (container.has('privateKey')) return withStoredKey(container, (key) => checkKeyOf(old, key))
  if (!newKey) return
  const reason = 'A new key needs the old private key in the container, since anyone can copy a certificate.'
  const hint = 'Renew it with the key that it has, or have the device make a new signing request.'
  throw new ErafError('no_private_key', reason, hint)
}

/** Only what verifies is signed again. Otherwise, whoever can write the file could get any content signed. */
async function signerFor(container: Container, renewal: Renewal<RenewOptions>): Promise<PrivateKey | undefined> {
  const { old, options, warn } = renewal
  const { signer, signedBy = [], signatureContext: context } = options
  checkPrivateKey(signer, 'signer')
  const others = [signedBy].flat()
  for (const key of others) checkPublicKey(key, 'signedBy')
  if (context !== undefined && !signer) throw invalidArgument('A signature context needs a signer.', 'Give one too.')
  const claim = signatureInfo(container)
  if (!claim) {
    if (signer) warn({ code: 'not_signed', message: 'The container was not signed, and stays so.' })
    return undefined
  }
  if (!signer) {
    const hint = 'Give the key to sign it again with: --signer KEY.'
    throw new ErafError('signed', 'The container is signed, and a new certificate would break its signature.', hint)
  }
  const known = [signer.publicKey, await old.publicKey(), ...others].find(({ id }) => equalBytes(id, claim.keyId))
  if (!known) {
    throw new ErafError(
      'unknown_signer',
      `The container was signed by the key ${toHex(claim.keyId)}, which was not given, so its signature cannot be verified.`,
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
  const { type = options.profile ? 'rsa' : old.keyType } = options
  checkSigningType(type)
  const { rsaBits } = detailsOf(old).key
  const bits = type === 'rsa' && rsaBits ? Math.min(Math.max(256 * Math.ceil(rsaBits / 256), 2048), 8192) : undefined
  return (await generateKey(type, { bits })).privateKey
}

/**
 * The container's roots, if they change. A root that was issued again replaces its older copy. After a move the old
 * roots stay too, because the device's peers move at another time than it does.
 */
function changedRoots(stored: Certificate[], renewed: Certificate, renewal: Renewal): Certificate[] | undefined {
  const { issuer, above, isMoved, warn } = renewal
  const caRoots = above.length > 0 ? issuer.roots : [renewed]
  const updated = stored.map((root) => caRoots.find((each) => isSameRoot(each, root) && isNewer(each, root)) ?? root)
  if (!isMoved) return updated.some((root, index) => root !== stored[index]) ? withoutRepeats(updated) : undefined
  const others = updated.filter((root) => !caRoots.some((each) => isSameRoot(each, root)))
  for (const root of others) {
    const message = `The root ${describe(root)} stays trusted, for peers that have not moved yet.`
    warn({ code: 'old_root_kept', message: `${message} To end that, renew with --root-certificate NEW_ROOT.` })
  }
  return [...caRoots, ...others]
}

const isSameRoot = (a: Certificate, b: Certificate): boolean =>
  a.subject === b.subject && a.keyFingerprint === b.keyFingerprint

const isNewer = (a: Certificate, b: Certificate): boolean =>
  a.sha256 !== b.sha256 && (a.notAfter >= b.notAfter || a.notBefore > b.notBefore)
