// Importing this registers the scheme `vault:`, and the key types that Vault signs with.
import { registerKeySource } from '@eraf/keys'
import { vaultKey } from './sealing-key.js'
import { vaultPrivateKey, vaultPublicKey } from './signing-key.js'

export { type VaultOptions, vaultKey } from './sealing-key.js'
export { type VaultPairOptions, vaultPrivateKey, vaultPublicKey } from './signing-key.js'

registerKeySource({
  scheme: 'vault',
  recipient: (uri) => vaultKey(uri),
  identity: (uri) => vaultKey(uri),
  publicKey: (uri, options) => vaultPublicKey(uri, { keyId: options?.keyId }),
  privateKey: (uri, options) => vaultPrivateKey(uri, { keyId: options?.keyId }),
})
