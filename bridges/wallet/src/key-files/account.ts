import type { PrivateKey } from '@eraf/keys'

/** What a wallet file holds: a key, and its address as that format's tools show it. */
export interface WalletAccount {
  privateKey: PrivateKey
  address: string
  /** Only a presale wallet has one. */
  email?: string
}
