import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { checkOptions, toBytes } from '@eraf/core/utils'
import { verify } from '@eraf/keys'
import { checkContainer, checkName, invalidArgument, timeOf } from '../arguments.js'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import { certificateChain, noCertificate } from '../container/fields.js'
import type { CertificateInput } from '../read/parse-certificates.js'
import { type RevocationInput, trustOf } from '../revoke/revocation-list.js'
import { revocationRule } from '../revoke/status.js'
import { findPath } from './find-path.js'
import { isNamed } from './match-name.js'
import { dottedName, type Problem, problem } from './path-rules.js'

export interface VerifySignerOptions {
  /** The roots that the signer's certificate must chain to. The container's own roots never count. */
  trust: CertificateInput
  /** Revocation lists, beside any inside `trust`. With either, the signer's issuer must have a current one. */
  crl?: RevocationInput | undefined
  /** Who must have signed: the whole subject, its common name, or an alternative name. */
  name?: string | undefined
  /** The context that was given to `sign`. */
  context?: BytesOrText | undefined
  /** The time at which the chain must be valid. Default: now. */
  at?: Date | undefined
}

/** Returns the container's certificate if it chains to `trust` and its key signed the container, and else throws. */
export async function verifySigner(container: Container, options: VerifySignerOptions): Promise<Certificate> {
  checkOptions(options, ['trust', 'crl', 'name', 'context', 'at'])
  checkContainer(container)
  // Copies, because the caller may reuse these bytes while the chain is checked.
  const context = new Uint8Array(options.context === undefined ? [] : toBytes(options.context, 'The context'))
  const copy = container.clone()
  try {
    return await findSigner(copy, { ...options, context })
  } finally {
    copy.wipe()
  }
}

async function findSigner(
  container: Container,
  options: VerifySignerOptions & { context: Uint8Array },
): Promise<Certificate> {
  const { trust, name, context } = options
  if (trust === undefined) throw invalidArgument('No trusted roots were given.', 'Pass the root certificates as trust.')
  checkName(name)
  const { roots = [], lists } = trustOf(options)
  const certificates = certificateChain(container)
  const [signer] = certificates
  if (!signer) throw noCertificate()

  const isRightName = name === undefined || isNamed(signer, name)
  const claimed = name !== undefined && isRightName ? dottedName(name) : undefined
  const at = timeOf(options.at)
  const revocation = revocationRule(lists, at, roots)
  const { problems } = await findPath(certificates, roots, { at, claimed, revocation })
  if (!allowsKeyUsage(detailsOf(signer), KEY_USAGE.digitalSignature | KEY_USAGE.nonRepudiation)) {
    problems.push(problem(signer, 'key_usage', 'has a key usage that does not allow signatures'))
  }
  if (problems[0]) throw refusal(problems[0])
  await verify(container, await signer.publicKey(), { context })
  if (isRightName) return signer
  throw new ErafError(
    'name_mismatch',
    `The container was signed by ${describe(signer)}, which is not the name that was asked for.`,
    'Do not trust it unless that is the sender you expect.',
  )
}

function refusal({ code, message }: Problem): ErafError {
  if (code === 'revoked') return new ErafError(code, message, 'Do not trust this container.')
  if (code === 'no_crl' || code === 'invalid_crl') {
    return new ErafError(code, message, "Give the current revocation list of the signer's CA.")
  }
  return new ErafError(
    'invalid_certificate',
    message,
    'Do not trust this container; check that these are the roots of its sender.',
  )
}
