import { ifRefused } from '@eraf/core/internal'
import { concat } from '@eraf/core/utils'
import { verifyDigest } from '@eraf/keys'
import { outline, readOid } from '@eraf/keys/internal/der'
import { sha1 } from '#primitives'
import { Certificate, detailsOf, verifyBy } from '../certificate/certificate.js'
import type { Signed } from '../certificate/signature.js'
import { listDetails, type RevocationList } from '../revoke/revocation-list.js'

const RSA_SHA1 = ['1.2.840.113549.1.1.5', '1.3.14.3.2.29']
const ECDSA_SHA1 = '1.2.840.10045.4.1'

/**
 * Whether a certificate or list is in the CA's name and was signed with its key. That stays true when the CA is renewed.
 * SHA-1 counts too, so that an old certificate can be revoked or replaced. Use `check` to decide whether to trust it.
 */
export async function isSignedBy(item: Certificate | RevocationList, ca: Certificate): Promise<boolean> {
  const { issuer, signed } = item instanceof Certificate ? detailsOf(item) : listDetails(item)
  if (issuer.key !== detailsOf(ca).subject.key) return false
  const verdict = await verifyBy(ca, signed)
  return verdict === 'weak_signature' ? verifyWithSha1(signed, ca) : verdict === 'valid'
}

async function verifyWithSha1({ content, algorithm, signature }: Signed, ca: Certificate): Promise<boolean> {
  const id = readOid(outline(algorithm).children[0])
  const { type, spki, curveBits } = detailsOf(ca).key
  if (type === 'rsa' && RSA_SHA1.includes(id)) {
    const scheme = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-1' }
    const key = await crypto.subtle.importKey('spki', new Uint8Array(spki), scheme, false, ['verify'])
    return crypto.subtle.verify(scheme, key, new Uint8Array(signature), new Uint8Array(content))
  }
  if (!curveBits || id !== ECDSA_SHA1) return false
  // ECDSA reads a digest as a number, which zeros in front do not change.
  const digest = concat([new Uint8Array(12), sha1(content)])
  return verifyDigest(digest, signature, spki, { encoding: 'der' }).then(() => true, ifRefused(false))
}
