import { EXPORT_OPTIONS, IMPORT_OPTIONS } from '../../formats/row.js'
import { type Command, WRITES } from './row.js'

export const FORMATS = {
  import: {
    summary: 'make a container from a file in another format',
    positionals: ['SOURCE'],
    options: ['source-passphrase-file', ...IMPORT_OPTIONS, ...WRITES],
    groups: ['SEAL'],
    details:
      'The format is told from the content: PEM, PKCS#12, JWK, .env, JSON, YAML, a Kubernetes Secret, a\n' +
      'kubeconfig, an OpenVPN profile, KeePass, config values, a wallet key or a Chainlink VRF key.\n' +
      'Whatever has no field is named in a warning. SOURCE is never changed.',
    examples: ['import client.p12 --source-passphrase-file p12.txt --to fleet.key -o client.eraf'],
  },
  export: {
    summary: 'write a container in another format',
    positionals: ['FILE...'],
    required: ['format'],
    options: [...EXPORT_OPTIONS, ...WRITES],
    groups: ['OPEN'],
    details:
      'env is for a shell, dotenv for node --env-file, docker for --env-file, and systemd for EnvironmentFile=.\n' +
      'files writes tls.crt, tls.key and ca.crt into the folder that -o names; --force renews them in one step.\n' +
      'pkcs12 --legacy is for older Windows and Android. Only kdbx takes several files, or a folder.',
    examples: ['export signed.eraf --format pem -o bundle.pem', 'export device.eraf --key fleet.key --format env'],
  },
  migrate: {
    summary: 'convert a file that the Go SDK encrypted',
    positionals: ['FILE'],
    required: ['go-key'],
    options: ['go-nonce', ...WRITES],
    groups: ['SEAL'],
    examples: ['migrate old.eraf --go-key go.key --to fleet.key -o new.eraf'],
  },
  'config-value keygen': {
    summary: 'make a key for encrypted config values',
    options: ['type', 'spelling', ...WRITES],
    details: 'TYPE is aes (the default) or rsa. For rsa, OUT gets the public key and OUT.private the private one.',
    examples: ['config-value keygen -o new-config.key'],
  },
  'config-value encrypt': {
    summary: 'encrypt the text in a file as one enc: value',
    positionals: ['[FILE]'],
    required: ['key'],
    options: ['legacy', ...WRITES],
    examples: ['config-value encrypt token.txt --key config.key'],
  },
  'config-value decrypt': {
    summary: 'print a file with its encrypted values replaced',
    positionals: ['[FILE]'],
    required: ['key'],
    options: WRITES,
    examples: ['config-value decrypt app.yml --key config.key'],
  },
  'vrf prove': {
    summary: "make a Chainlink VRF proof with a container's key",
    positionals: ['FILE'],
    required: ['seed'],
    options: ['block-hash', ...WRITES],
    groups: ['OPEN'],
    examples: ['vrf prove oracle.eraf --seed 42 -o new-proof.json'],
  },
  'vrf verify': {
    summary: 'check a VRF proof and print its output',
    positionals: ['PROOF'],
    required: ['public-key', 'seed'],
    options: ['block-hash'],
    examples: ['vrf verify proof.json --public-key oracle.key.pub --seed 42'],
  },
} as const satisfies Record<string, Command>
