// The three RSA encryptions and the three RSA signatures of the policies.
import { type Bytes, ErafError, type MaybePromise } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { decrypt, encrypt, type MessageOptions, type PrivateKey, type PublicKey } from '@eraf/keys'
import { decryptPkcs1, encryptPkcs1 } from '@eraf/keys/legacy-rsa'
import type { Algorithms } from './policies.js'

interface Encryption {
  uri: string
  /** What the padding takes of each block. */
  overhead: number
  encrypt(block: Uint8Array, key: PublicKey): MaybePromise<Bytes>
  /** Does not throw for a bad block. */
  decrypt(block: Uint8Array, key: PrivateKey): MaybePromise<{ plaintext: Bytes; valid: boolean }>
}

interface Signing {
  uri: string
  sign(message: Bytes, key: PrivateKey): Promise<Bytes>
  verify(message: Bytes, signature: Bytes, key: PublicKey): Promise<boolean>
}

function oaep(hash: 'SHA-1' | 'SHA-256', overhead: number, uri: string): Encryption {
  return {
    uri,
    overhead,
    encrypt: (block, key) => encrypt(block, key, { hash }),
    async decrypt(block, key) {
      const plaintext = await decrypt(block, key, { hash }).catch(ifRefused(undefined, 'authentication_failed'))
      return { plaintext: plaintext ?? new Uint8Array(0), valid: plaintext !== undefined }
    },
  }
}

export const ENCRYPTIONS: Record<Algorithms['rsaEncryption'], Encryption> = {
  pkcs1: {
    uri: 'http://www.w3.org/2001/04/xmlenc#rsa-1_5',
    overhead: 11,
    encrypt: encryptPkcs1,
    decrypt: decryptPkcs1,
  },
  'SHA-1': oaep('SHA-1', 42, 'http://www.w3.org/2001/04/xmlenc#rsa-oaep'),
  'SHA-256': oaep('SHA-256', 66, 'http://opcfoundation.org/UA/security/rsa-oaep-sha2-256'),
}

function withSha256(options: MessageOptions, uri: string): Signing {
  return {
    uri,
    sign: (message, key) => key.signMessage(message, { ...options, hash: 'SHA-256' }),
    verify: (message, signature, key) => key.verifyMessage(message, signature, { ...options, hash: 'SHA-256' }),
  }
}

const SHA1 = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-1' }

async function importForSha1(format: 'pkcs8' | 'spki', der: Bytes, usage: 'sign' | 'verify'): Promise<CryptoKey> {
  try {
    return await crypto.subtle.importKey(format, der, SHA1, false, [usage])
  } catch {
    throw new ErafError('unsupported', 'This runtime has no RSA with SHA-1.', 'Use Basic256Sha256 or a newer policy.')
  } finally {
    der.fill(0)
  }
}

/** Directly on WebCrypto, since `@eraf/keys` signs nothing with SHA-1. */
const SHA1_SIGNING: Signing = {
  uri: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1',
  sign: async (message, key) =>
    new Uint8Array(await crypto.subtle.sign(SHA1, await importForSha1('pkcs8', key.toPkcs8(), 'sign'), message)),
  verify: async (message, signature, key) =>
    crypto.subtle
      .verify(SHA1, await importForSha1('spki', key.toSpki(), 'verify'), signature, message)
      .catch(() => false),
}

export const SIGNINGS: Record<Algorithms['rsaSignature'], Signing> = {
  'pkcs1-sha1': SHA1_SIGNING,
  pkcs1: withSha256({ padding: 'pkcs1' }, 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256'),
  pss: withSha256({ padding: 'pss', saltLength: 32 }, 'http://opcfoundation.org/UA/security/rsa-pss-sha2-256'),
}
