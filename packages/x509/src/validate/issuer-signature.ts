// A fleet shares a few CAs, so their keys are loaded, and their own signatures verified, once.
// Both are remembered by the hash of the whole certificate, and are facts of those bytes that no date or edit changes.
// Validity, trust and revocation are never remembered.
import type { PublicKey } from '@eraf/keys'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { type Signed, type Verdict, verifySigned } from '../certificate/signature.js'
import { MAX_REMEMBERED_AUTHORITIES } from '../limits.js'

const keys = new Map<string, PublicKey>()
/** From a CA to the issuer whose signature on it held. */
const signers = new Map<string, string>()

/** Whether the issuer's key made the signature. */
export function verifyBy(issuer: Certificate, signed: Signed): Promise<Verdict> {
  const loadKey = async (): Promise<PublicKey> =>
    keys.get(issuer.sha256) ?? remember(keys, issuer.sha256, await issuer.publicKey())
  return verifySigned(signed, detailsOf(issuer).key.spki, loadKey)
}

/** Whether the issuer's key signed the certificate. */
export async function verifyIssued(certificate: Certificate, issuer: Certificate): Promise<Verdict> {
  if (signers.get(certificate.sha256) === issuer.sha256) return 'valid'
  const verdict = await verifyBy(issuer, detailsOf(certificate).signed)
  if (verdict === 'valid' && certificate.isAuthority) remember(signers, certificate.sha256, issuer.sha256)
  return verdict
}

function remember<T>(memory: Map<string, T>, id: string, value: T): T {
  if (memory.size >= MAX_REMEMBERED_AUTHORITIES) memory.clear()
  memory.set(id, value)
  return value
}
