// Importing this registers the scheme `aws-kms:`, and the key types that KMS signs with.
import { registerKeySource } from '@eraf/keys'
import { awsKmsKey } from './sealing-key.js'
import { awsKmsPrivateKey, awsKmsPublicKey } from './signing-key.js'

export type { AwsCredentials, AwsKmsOptions } from './options.js'
export { awsKmsKey } from './sealing-key.js'
export { awsKmsPrivateKey, awsKmsPublicKey } from './signing-key.js'

registerKeySource({
  scheme: 'aws-kms',
  recipient: (uri) => awsKmsKey(uri),
  identity: (uri) => awsKmsKey(uri),
  publicKey: (uri) => awsKmsPublicKey(uri),
  privateKey: (uri) => awsKmsPrivateKey(uri),
})
