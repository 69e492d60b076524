const COPIES_OPTIONS = 'It takes a string, and copies its options before it waits.'

export const cases = {
  'aws-kms awsKmsPrivateKey': COPIES_OPTIONS,
  'aws-kms awsKmsPublicKey': COPIES_OPTIONS,
  'ca-postgres openPostgresRecord': COPIES_OPTIONS,
  'pkcs11 pkcs11Recipient': COPIES_OPTIONS,
  'vault vaultPrivateKey': "It needs a server, so the package's own tests overwrite its `keyId`.",
  'vault vaultPublicKey': 'It reads its arguments through the same function as vaultPrivateKey.',
}
