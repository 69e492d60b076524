// The security policies of OPC 10000-7. Sizes are in bytes.
import { type Bytes, ErafError } from '@eraf/core'
import { checkOptions, randomBytes } from '@eraf/core/utils'

/** A security policy. */
export interface Policy {
  readonly name: string
  readonly uri: string
  /** Whether it signs with SHA-1, and so needs `allowDeprecated`. */
  readonly deprecated: boolean
  readonly nonceLength: number
}

/** Options of everything that takes a policy. */
export interface PolicyOptions {
  /** Allows Basic128Rsa15 and Basic256. */
  allowDeprecated?: boolean | undefined
}

/** What a policy other than None is made of. */
export interface Algorithms {
  /** Of key derivation and of both kinds of signature. */
  hash: 'SHA-1' | 'SHA-256'
  signingKeyLength: number
  aesKeyLength: number
  maxKeyBits: number
  /** PKCS#1 v1.5, or the hash of OAEP. */
  rsaEncryption: 'pkcs1' | 'SHA-1' | 'SHA-256'
  rsaSignature: 'pkcs1-sha1' | 'pkcs1' | 'pss'
}

const SHA1 = { hash: 'SHA-1', maxKeyBits: 2048, rsaSignature: 'pkcs1-sha1' } as const
const SHA256 = { hash: 'SHA-256', maxKeyBits: 4096, signingKeyLength: 32 } as const

function row(name: string, nonceLength: number, algorithms?: Algorithms): { policy: Policy; algorithms?: Algorithms } {
  const uri = `http://opcfoundation.org/UA/SecurityPolicy#${name}`
  return { policy: Object.freeze({ name, uri, deprecated: algorithms?.hash === 'SHA-1', nonceLength }), algorithms }
}

const TABLE = [
  row('None', 0),
  row('Basic128Rsa15', 16, { ...SHA1, signingKeyLength: 16, aesKeyLength: 16, rsaEncryption: 'pkcs1' }),
  row('Basic256', 32, { ...SHA1, signingKeyLength: 24, aesKeyLength: 32, rsaEncryption: 'SHA-1' }),
  row('Basic256Sha256', 32, { ...SHA256, aesKeyLength: 32, rsaEncryption: 'SHA-1', rsaSignature: 'pkcs1' }),
  row('Aes128_Sha256_RsaOaep', 32, { ...SHA256, aesKeyLength: 16, rsaEncryption: 'SHA-1', rsaSignature: 'pkcs1' }),
  row('Aes256_Sha256_RsaPss', 32, { ...SHA256, aesKeyLength: 32, rsaEncryption: 'SHA-256', rsaSignature: 'pss' }),
]

/** The six policies. */
export const policies: readonly Policy[] = Object.freeze(TABLE.map(({ policy }) => policy))

export function lookUp(
  wanted: string | Policy,
  options: PolicyOptions | undefined,
  ...others: string[]
): (typeof TABLE)[number] {
  checkOptions(options, ['allowDeprecated', ...others])
  const found = TABLE.find(({ policy }) => [policy, policy.name, policy.uri].includes(wanted))
  if (!found) {
    const hint = `Use one of ${policies.map(({ name }) => name).join(', ')}, by name or URI.`
    throw new ErafError('unsupported', 'The security policy is not supported.', hint)
  }
  if (found.policy.deprecated && options?.allowDeprecated !== true) {
    const hint = 'Use Basic256Sha256 or a newer one, or pass allowDeprecated for a peer that has no other.'
    throw new ErafError('deprecated_policy', `${found.policy.name} signs with SHA-1, and is deprecated.`, hint)
  }
  return found
}

/** A random nonce of the policy's length. */
export function createNonce(policy: string | Policy, options?: PolicyOptions): Bytes {
  return randomBytes(lookUp(policy, options).policy.nonceLength)
}
