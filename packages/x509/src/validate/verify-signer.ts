// Who signed a container.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { checkContainer, invalidArgument } from '@eraf/core/internal'
import { checkOptions, toBytes, toHex } from '@eraf/core/utils'
import { type Passphrase, PublicKey, parseRecipient, signatureInfo, verify } from '@eraf/keys'
import { checkName } from '../arguments.js'
import { Certificate, describe, detailsOf } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import { dottedName } from '../certificate/general-name.js'
import { certificateChain, noCertificate } from '../container/fields.js'
import { wiping } from '../container/private-key.js'
import { checkUnambiguous, leafFirst } from '../read/chain-order.js'
import { certificatesAmong, ifContainer, withParts } from '../read/parse-certificates.js'
import { listsAmong, type RevocationInput, type RevocationList } from '../revoke/revocation-list.js'
import { isRevoked, revoked } from '../revoke/status.js'
import { timeOf } from '../time.js'
import { findPath } from './find-path.js'
import { isNamed } from './match-name.js'
import { dateProblems, type Problem, problem } from './path-rules.js'
import { selfTrustProblems, type TrustInput, trustOf } from './trust.js'

/** The options of `verifySigner`. */
export interface VerifySignerOptions {
  /** The roots that the signer's certificate must chain to. The container's own roots never count. */
  trust: TrustInput
  /** Revocation lists, beside any inside `trust`. With either, the signer's issuer must have a current one. */
  crl?: RevocationInput | undefined
  /** Who must have signed: the whole subject, its common name, or an alternative name. */
  name?: string | undefined
  /** The context that was given to `sign`. */
  context?: BytesOrText | undefined
  /** The time at which the chain must be valid. Default: now. */
  at?: Date | undefined
}

/** The options of `verifySender`. Give `signer`, `trust` or both. */
export interface VerifySenderOptions extends Omit<VerifySignerOptions, 'trust'> {
  /** The sender's key, or a file with the sender's key, certificate or container. */
  signer?: BytesOrText | PublicKey | Certificate | undefined
  /** Opens `signer`, if that is an encrypted key. */
  passphrase?: Passphrase | undefined
  /** The roots that the sender's certificate must chain to. */
  trust?: TrustInput | undefined
}

/** Who signed. There is no certificate if only a key was given. */
export interface Sender {
  publicKey: PublicKey
  certificate?: Certificate
}

const OPTIONS = ['trust', 'crl', 'name', 'context', 'at']

/** Returns the container's certificate if it chains to `trust` and its key signed the container, and else throws. */
export async function verifySigner(container: Container, options: VerifySignerOptions): Promise<Certificate> {
  checkOptions(options, OPTIONS)
  checkContainer(container)
  if (options?.trust === undefined) throw invalidArgument('No trusted roots were given.', 'Pass them as trust.')
  const policy = readPolicy(options)
  // A copy, because the caller may change the container while the chain is checked.
  const sender = await wiping(container.clone(), (copy) => verifyCertified(copy, certificateChain(copy), policy))
  return sender.certificate
}

/**
 * Returns who signed the container, and else throws. With `signer` alone, that key must have signed, and its certificate,
 * if it is one, must be in date. With `trust`, the sender's certificate must chain to it: the one in `signer`, or else
 * the container's own, or a trusted CA's.
 */
export async function verifySender(container: Container, options: VerifySenderOptions): Promise<Sender> {
  checkOptions(options, [...OPTIONS, 'signer', 'passphrase'])
  checkContainer(container)
  const { signer, passphrase, trust, name, crl } = options ?? {}
  if (trust === undefined && (signer === undefined || (name ?? crl) !== undefined)) {
    const reason = signer === undefined ? 'Nobody was named to trust.' : 'A name or a list counts only with roots.'
    throw invalidArgument(reason, "Give the roots as trust, or only the sender's key as signer.")
  }
  const policy = readPolicy(options)
  return wiping(container.clone(), async (copy) => {
    if (signer === undefined) return verifyCertified(copy, claimedChain(copy, policy.roots ?? []), policy)
    const { chain, lists = [] } = readSigner(signer)
    if (chain.length > 0) return verifyCertified(copy, chain, { ...policy, lists: [...policy.lists, ...lists] })
    if (policy.roots) {
      const reason = 'The signer is a bare key, which cannot be checked against roots.'
      throw invalidArgument(reason, "Give the sender's certificate, or no roots.")
    }
    const publicKey = signer instanceof PublicKey ? signer : await parseRecipient(signer as BytesOrText, { passphrase })
    if (!(publicKey instanceof PublicKey)) {
      throw new ErafError('invalid_key', 'A secret key cannot sign.', "Give the sender's public key or certificate.")
    }
    await verify(copy, publicKey, { context: policy.context })
    return { publicKey }
  })
}

type Policy = ReturnType<typeof trustOf> & { name: string | undefined; at: number; context: Uint8Array }

function readPolicy(options: VerifySenderOptions): Policy {
  const { name, context = '', at } = options
  checkName(name)
  return { ...trustOf(options), name, at: timeOf(at), context: new Uint8Array(toBytes(context, 'The context')) }
}

/** The chain, leaf first, and the lists in the option `signer`. The chain is empty for a bare key. */
function readSigner(signer: BytesOrText | PublicKey | Certificate): { chain: Certificate[]; lists?: RevocationList[] } {
  if (signer instanceof PublicKey) return { chain: [] }
  if (signer instanceof Certificate) return { chain: [signer] }
  return withParts(signer, (parts) => {
    const ofContainer = ifContainer(parts, certificateChain)
    if (ofContainer) return { chain: ofContainer }
    const chain = leafFirst(certificatesAmong(parts))
    if (chain[0]) checkUnambiguous(parts, chain[0])
    return { chain, lists: listsAmong(parts) }
  })
}

/** The chain of the key that the signature names. Of a CA that was renewed, the latest certificate counts. */
function claimedChain(container: Container, trusted: Certificate[]): Certificate[] {
  const [claim, own] = [signatureInfo(container), certificateChain(container)]
  const isClaimed = (each: Certificate): boolean => !!claim && each.keyFingerprint.startsWith(toHex(claim.keyId))
  if (own[0] && isClaimed(own[0])) return own
  const [ca] = trusted.filter((each) => each.isAuthority && isClaimed(each)).sort((a, b) => +b.notAfter - +a.notAfter)
  if (ca) return [ca]
  if (own[0] || !claim) return own
  throw new ErafError(
    'no_certificate',
    `The container has no certificate, so the roots cannot tell whose key ${toHex(claim.keyId)} signed it.`,
    "Give the sender's certificate too: `eraf verify FILE --signer SENDER.pem --trust ROOTS`.",
  )
}

async function verifyCertified(container: Container, chain: Certificate[], policy: Policy): Promise<Required<Sender>> {
  const { name, context } = policy
  const [certificate] = chain
  if (!certificate) throw noCertificate()
  const [first] = await problemsOf(certificate, chain, policy)
  if (first) throw refusal(first)
  const publicKey = await certificate.publicKey()
  await verify(container, publicKey, { context })
  if (name === undefined || isNamed(certificate, name)) return { publicKey, certificate }
  const reason = `The container was signed by ${describe(certificate)}, which is not the name that was asked for.`
  throw new ErafError('name_mismatch', reason, 'Do not trust it unless that is the sender you expect.')
}

async function problemsOf(signer: Certificate, chain: Certificate[], policy: Policy): Promise<Problem[]> {
  const { roots, lists, holders, name, at } = policy
  if (!roots) {
    const isListed = lists.length > 0 && isRevoked(signer, lists)
    return [...dateProblems(signer, at), ...(isListed ? [revoked(signer)] : [])]
  }
  const claimed = name !== undefined && isNamed(signer, name) ? dottedName(name) : undefined
  const { problems } = await findPath(chain, roots, { at, claimed, lists })
  if (!allowsKeyUsage(detailsOf(signer), KEY_USAGE.digitalSignature | KEY_USAGE.nonRepudiation)) {
    problems.push(problem(signer, 'key_usage', 'has a key usage that does not allow signatures'))
  }
  return [...problems, ...selfTrustProblems(signer, holders)]
}

function refusal({ code, message }: Problem): ErafError {
  if (code === 'revoked') return new ErafError(code, message, 'Do not trust this container.')
  if (code === 'no_crl' || code === 'invalid_crl') {
    return new ErafError(code, message, "Give the current revocation list of the signer's CA.")
  }
  const hint = "Do not trust this container; check that these are its sender's current certificates."
  return new ErafError('invalid_certificate', message, hint)
}
