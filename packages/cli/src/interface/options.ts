// Every flag, once. Parsing, help and completions all come from this table and from commands.ts.

export interface Option {
  help: string
  /** What the value is called in help. Without it, the flag takes none. */
  value?: string
  short?: string
  repeats?: true
  choices?: readonly string[]
}

export const KEY_TYPES = ['x25519', 'xwing', 'ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa'] as const

export const EXPORT_FORMATS = [
  'pem',
  'pkcs12',
  'env',
  'json',
  'kubernetes',
  'kdbx',
  'config-value',
  'keystore',
  'wif',
  'nep2',
  'wallet-key',
  'vrf-key',
] as const

export const OPTIONS = {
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

  to: { value: 'KEY', repeats: true, help: 'seal to a secret key, public key or certificate' },
  'to-passphrase': { help: 'seal to a passphrase that you type' },
  'to-passphrase-file': { value: 'F', repeats: true, help: 'seal to the passphrase in a file' },
  suite: { value: 'NAME', help: "the cipher suite; see 'eraf suites'" },
  clear: { value: 'FIELD,...', repeats: true, help: 'fields that stay readable without a key' },
  context: { value: 'T', help: 'text that sealer and reader must both give' },
  'new-context': { value: 'T', help: 'the context to seal in, if not --context' },
  armor: { short: 'a', help: 'write text, not binary' },

  key: { value: 'KEY', repeats: true, help: 'a secret or private key file' },
  'passphrase-file': { value: 'F', repeats: true, help: 'a text file with the passphrase' },
  'source-passphrase-file': { value: 'F', help: 'the passphrase of an encrypted key or source' },

  output: { value: 'OUT', short: 'o', help: 'write here, not to standard output' },
  force: { short: 'f', help: 'replace an existing file; take fields that look Go-encrypted as they are' },
  json: { help: 'print one line of JSON for each file' },
  reveal: { help: 'show secrets too' },
  type: { value: 'TYPE', help: 'the type of key' },
  bits: { value: 'N', help: 'the size of an RSA key' },
  'go-key': { value: 'F', help: "the Go program's AES key: raw, typed, hex or base64" },
  'go-nonce': { value: 'HEX', help: "its nonce, if that is not in the container's nonce field" },

  signer: { value: 'KEY', help: "the signer's key, or a container that holds it" },
  'signature-context': { value: 'T', help: 'text that signer and verifier must both give' },
  trust: { value: 'ROOTS', repeats: true, help: 'the root certificates to trust' },
  name: { value: 'NAME', help: 'the name in the certificate, or of the Kubernetes secret' },
  'expires-within': { value: 'DAYS', help: 'also fail if a certificate ends this soon' },
  ca: { value: 'CA', help: "the issuing authority's container" },
  organization: { value: 'T', help: 'the organization in the subject' },
  san: { value: 'S', repeats: true, help: 'another host name, address, mail address or URI' },
  days: { value: 'N', help: 'how long the certificate is valid' },
  request: { value: 'F', help: 'certify the key of this signing request, and make no new one' },
  usage: { value: 'SIDE', choices: ['server', 'client'], help: 'allow only one side of TLS' },

  format: { value: 'FORMAT', choices: EXPORT_FORMATS, help: 'what to write' },
  'source-key': { value: 'F', help: 'a KeePass key file, or a config-value key' },
  'target-passphrase-file': { value: 'F', help: 'the passphrase to protect the output with' },
  'target-key': { value: 'F', help: 'a KeePass key file, or a config-value key, for the output' },
  entry: { value: 'PATH', help: 'the KeePass entry, as Group/Title, or the name of a key in PKCS#12' },
  list: { help: 'only list the KeePass entries' },
  all: { help: 'import every KeePass entry into the folder that -o names' },
  curve: { value: 'CURVE', choices: ['secp256k1', 'p256'], help: 'the curve of a key in WIF or hex' },
  network: { value: 'NETWORK', choices: ['n3', 'legacy'], help: 'the Neo network for the address of a P-256 key' },
  chain: { value: 'CHAIN', choices: ['beatoz', 'rigo'], help: 'the address style, for wallet-key' },
  spelling: { value: 'SPELLING', choices: ['java', 'go'], help: 'which library the RSA public key is for' },
  seed: { value: 'N', help: 'the seed, in decimal or in hex after 0x' },
  'block-hash': { value: 'HEX', help: "a coordinator request's block hash; --seed is then its pre-seed" },
  'public-key': { value: 'KEY', help: "the prover's key: a file, or the public key or key hash in hex" },

  plugin: { value: 'MODULE', repeats: true, help: 'load your own suites and key types' },
  help: { short: 'h', help: 'show this help' },
} as const satisfies Record<string, Option>

export type OptionName = keyof typeof OPTIONS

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
} as const satisfies Record<string, readonly OptionName[]>
