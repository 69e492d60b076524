// The flags of `import` and `export` that only some formats take, and what the reader or writer of a format gets.
import type { Values } from '../../frame/command.js'
import { fileName, secretFileName } from '../../frame/values.js'
import type { Selection } from './selection.js'

const NETWORK = {
  value: 'NETWORK',
  choices: ['n3', 'legacy'],
  help: "the Neo network for a P-256 key's address",
} as const

export const READ_FLAGS = {
  format: {
    value: 'FORMAT',
    choices: 'dotenv compose docker systemd env shell sops ini properties json yaml openvpn'.split(' '),
    help: 'the kind of configuration file, where programs would read it differently',
  },
  entry: {
    value: 'NAME',
    conflicts: ['list', 'all'],
    help: 'take one credential: the start of names (. for all), a Secret, a context, a KeePass entry, a PKCS#12 key',
  },
  list: {
    conflicts: ['all', 'plain', 'to', 'toPassphrase', 'toPassphraseFile', 'suite', 'clear', 'armor', 'context'],
    help: 'only list the KeePass entries',
  },
  all: { help: 'import every KeePass entry into the folder that -o names' },
  sourceKey: { value: 'F', parse: fileName, help: 'a KeePass key file, or a config-value key' },
  curve: { value: 'CURVE', choices: ['secp256k1', 'p256'], help: 'the curve of a key in WIF or hex' },
  network: NETWORK,
} as const

export const WRITE_FLAGS = {
  targetPassphraseFile: { value: 'F', parse: secretFileName, help: 'the passphrase to protect the output with' },
  targetKey: { value: 'F', parse: fileName, help: 'a KeePass key file, or a config-value key, for the output' },
  name: { value: 'NAME', help: 'the name of the Kubernetes Secret' },
  namespace: { value: 'NAME', help: 'the namespace of the Kubernetes Secret' },
  chain: { value: 'CHAIN', choices: ['beatoz', 'rigo'], help: 'the address style, for wallet-key' },
  network: NETWORK,
  legacy: { help: 'use the old, weaker encryption, for a reader that knows no other' },
} as const

/** The source's passphrase, or the one for the new file. It is asked for only when this is called. */
type Asking = { passphrase(): Promise<string> }
export type ReadRequest = Values<typeof READ_FLAGS> & Asking & { source: string }
export type WriteRequest = Values<typeof WRITE_FLAGS> & Asking & Selection
