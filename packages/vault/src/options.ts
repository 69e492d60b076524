// Apart from the code, so that the public types need none of Node's.

/** Environment variables, by name. */
export type Environment = Readonly<Record<string, string | undefined>>

/** Options of `vaultKey`. */
export interface VaultOptions {
  /** Where `VAULT_ADDR`, `VAULT_TOKEN` and the other settings are read, in place of `process.env`. */
  env?: Environment
}

/** Options of `vaultPrivateKey` and `vaultPublicKey`. */
export interface VaultPairOptions extends VaultOptions {
  /** Picks the version that has this key ID, if the key was rotated. Without it, or without a match, the newest. */
  keyId?: Uint8Array
}
