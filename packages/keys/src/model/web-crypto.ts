// WebCrypto's types by their shape, so that ours compile without the DOM's declarations.

/** A `CryptoKey`. */
export interface WebCryptoKey {
  readonly type: 'private' | 'public' | 'secret'
  readonly extractable: boolean
  readonly algorithm: { readonly name: string }
  readonly usages: readonly string[]
}

/** A `CryptoKeyPair`. */
export interface WebCryptoKeyPair {
  privateKey: WebCryptoKey
  publicKey: WebCryptoKey
}
