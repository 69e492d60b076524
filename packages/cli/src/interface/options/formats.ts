import { EXPORT_FORMATS } from '../../formats/table.js'
import type { Option } from './row.js'

export const FORMAT_OPTIONS = {
  format: { value: 'FORMAT', choices: EXPORT_FORMATS, help: 'what to write' },
  'source-key': { value: 'F', help: 'a KeePass key file, or a config-value key' },
  'target-passphrase-file': { value: 'F', help: 'the passphrase to protect the output with' },
  'target-key': { value: 'F', help: 'a KeePass key file, or a config-value key, for the output' },
  entry: {
    value: 'NAME',
    help: 'a KeePass Group/Title, a PKCS#12 key, a kubeconfig context, a Secret, or the start of names',
  },
  namespace: { value: 'NAME', help: 'the namespace of the Kubernetes secret' },
  legacy: { help: 'use the old, weaker encryption, for a reader that knows no other' },
  list: { help: 'only list the KeePass entries' },
  all: { help: 'import every KeePass entry into the folder that -o names' },
  'go-key': { value: 'F', help: "the Go program's AES key: raw, typed, hex or base64" },
  'go-nonce': { value: 'HEX', help: "its nonce, if that is not in the container's nonce field" },
  curve: { value: 'CURVE', choices: ['secp256k1', 'p256'], help: 'the curve of a key in WIF or hex' },
  network: { value: 'NETWORK', choices: ['n3', 'legacy'], help: 'the Neo network for the address of a P-256 key' },
  chain: { value: 'CHAIN', choices: ['beatoz', 'rigo'], help: 'the address style, for wallet-key' },
  spelling: { value: 'SPELLING', choices: ['java', 'go'], help: 'which library the RSA public key is for' },
  seed: { value: 'N', help: 'the seed, in decimal or in hex after 0x' },
  'block-hash': { value: 'HEX', help: "a coordinator request's block hash; --seed is then its pre-seed" },
  'public-key': { value: 'KEY', help: "the prover's key: a file, or the public key or key hash in hex" },
} as const satisfies Record<string, Option>
