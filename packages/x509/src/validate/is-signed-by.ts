import { ifRefused } from '@eraf/core/internal'
import { concat } from '@eraf/core/utils'
import { verifyDigest } from '@eraf/keys'
import { outline, readOid } from '@eraf/keys/internal/der'
import { sha1 } from '#primitives'
import { invalidArgument } from '../arguments.js'
import { Certificate, checkCertificate, detailsOf, verifyBy } from '../certificate/certificate.js'
import type { Signed } from '../certificate/signature.js'
import { listDetails, RevocationList } from '../revoke/revocation-list.js'

const RSA_SHA1 = ['1.2.840.113549.1.1.5', '1.3.14.3.2.29']
const ECDSA_SHA1 = '1.2.840.10045.4.1'

/**
 * Whether a certificate or list is in the CA's name and was signed with its key. It holds across renewals of that CA,
 * and also for SHA-1, so that an old certificate can be revoked or replaced. It is no ground for trust: `check` is.
 */
export async function isSignedBy(item: Certificate | RevocationList, ca: Certificate): Promise<boolean> {
  checkCertificate(ca)
  if (!(item instanceof Certificate || item instanceof RevocationList)) {
    throw invalidArgument('This is not a Certificate or a RevocationList.', 'Parse the file first.')
  }
  const { issuer, signed } = item instanceof Certificate ? detailsOf(item) : listDetails(item)
  if (issuer.key !== detailsOf(ca).subject.key) return false
  const verdict = await verifyBy(ca, signed)
  return verdict === 'weak_signature' ? holdsWithSha1(signed, ca) : verdict === 'valid'
}

async function holdsWithSha1({ content, algorithm, signature }: Signed, ca: Certificate): Promise<boolean> {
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
