import type { Option } from './row.js'

export const KEY_TYPES = ['x25519', 'xwing', 'ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa'] as const

export const CONTAINER_OPTIONS = {
  semver: { value: '1.2.3', help: 'your own version of the content' },
  identifier: { value: 'T', help: 'what this credential is for' },
  'serial-number': { value: 'T', help: 'a serial number' },
  email: { value: 'T', help: 'a mail address' },
  username: { value: 'T', help: 'a user name' },
  certificate: { value: 'F', help: 'a certificate or chain, in any common form' },
  'private-key': { value: 'F', help: 'a private key, in any common form' },
  'root-certificate': { value: 'F', help: 'one or more root certificates' },
  'token-file': { value: 'F', help: 'a text file with the token' },
  'password-file': { value: 'F', help: 'a text file with the password' },
  raw: { value: 'FIELD=F', repeats: true, help: "a file's exact bytes, unchecked" },
  unset: { value: 'FIELD', repeats: true, help: 'remove a field' },
  to: { value: 'KEY', repeats: true, help: 'seal to a key or certificate, a list of public keys, or one written out' },
  keyring: {
    value: 'PATH',
    repeats: true,
    help: "a file or folder with the present recipients' public keys; else ERAF_KEYRING",
  },
  add: { value: 'KEY', repeats: true, help: 'let this key, or list of keys, open the files too' },
  remove: { value: 'KEY', repeats: true, help: 'take out a key, a key ID, or a name in the keyring' },
  'dry-run': { help: 'say what would change, and write nothing' },
  'to-passphrase': { help: 'seal to a passphrase that you type' },
  'to-passphrase-file': { value: 'F', repeats: true, help: 'seal to the passphrase in a file' },
  suite: { value: 'NAME', help: "the cipher suite; see 'eraf suites'" },
  clear: { value: 'FIELD,...', repeats: true, help: 'fields that stay readable without a key' },
  context: { value: 'T', help: 'text that sealer and reader must both give' },
  'new-context': { value: 'T', help: 'the context to seal in, if not --context' },
  armor: { short: 'a', help: 'write text, not binary' },
  key: {
    value: 'KEY',
    repeats: true,
    help: "a secret or private key file, an age identity file, or a plug-in's scheme:…",
  },
  'passphrase-file': { value: 'F', repeats: true, help: 'a text file with the passphrase' },
  'source-passphrase-file': { value: 'F', help: 'the passphrase of an encrypted key or source' },
  signer: { value: 'KEY', help: "the signer's key, or a container that holds it" },
  'signature-context': { value: 'T', help: 'text that signer and verifier must both give' },
} as const satisfies Record<string, Option>

export const GROUPS = {
  FIELDS: [
    'semver',
    'identifier',
    'serial-number',
    'email',
    'username',
    'certificate',
    'private-key',
    'root-certificate',
    'token-file',
    'password-file',
    'source-passphrase-file',
    'raw',
  ],
  OPEN: ['key', 'passphrase-file', 'context', 'source-passphrase-file'],
  SEAL: ['to', 'to-passphrase', 'to-passphrase-file', 'suite', 'clear', 'context', 'armor', 'source-passphrase-file'],
} as const satisfies Record<string, readonly (keyof typeof CONTAINER_OPTIONS)[]>
