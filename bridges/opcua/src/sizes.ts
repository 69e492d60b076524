import type { Policy } from './policies.js'

/** What a caller needs to lay out a message chunk. Sizes are in bytes. */
export interface Sizes {
  readonly policy: Policy
  /** Of the ciphertext that `encrypt` makes. */
  readonly blockSize: number
  /** The plaintext that fills one such block. */
  readonly plaintextBlockSize: number
  readonly signatureLength: number
  readonly remoteSignatureLength: number
  /** Of the nonces that this step exchanges: the policy's for the asymmetric one, and 0 for the symmetric. */
  readonly nonceLength: number
  readonly encryptionUri: string
  readonly signatureUri: string
}

export const NO_SECURITY: Omit<Sizes, 'policy'> = {
  blockSize: 1,
  plaintextBlockSize: 1,
  signatureLength: 0,
  remoteSignatureLength: 0,
  nonceLength: 0,
  encryptionUri: '',
  signatureUri: '',
}
