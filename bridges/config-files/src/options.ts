import type { Container, MaybePromise } from '@eraf/core'

export interface ConfigFileOptions {
  /** A kubeconfig's context, one of several Secrets, or the start of the names to take, as in `SMTP` or `production`. */
  entry?: string | undefined
  /** For an encrypted key or PKCS#12 in the file. A function is called only if it is needed. */
  passphrase?: string | (() => MaybePromise<string>) | undefined
  /** Follows the derivation of a key from the passphrase, from 0 to 1. */
  onProgress?: ((fraction: number) => void) | undefined
}

/** A container, and what its user should be told. All of that is safe to print, and shows no value. */
export interface ImportedConfig {
  container: Container
  /** Everything in the file that is not in the container. */
  skipped: { name: string; reason: string }[]
  /** Doubts about what was taken, a sentence each. */
  warnings: string[]
}
