// Every command, once. Its code is the file of the same name in ../commands/.
import { GROUPS, type OptionName } from './options.js'

export interface Command {
  summary: string
  /** A name in brackets is optional, and one that ends in dots repeats. */
  positionals?: readonly string[]
  required?: readonly OptionName[]
  options?: readonly OptionName[]
  groups?: readonly (keyof typeof GROUPS)[]
  details?: string
  examples: readonly string[]
}

const WRITES = ['output', 'force'] as const

const TABLE = {
  keygen: {
    summary: 'make a secret key or a key pair',
    options: ['type', 'bits', ...WRITES],
    details:
      'TYPE is secret (the default), x25519, xwing, ed25519, p256, p384, p521, secp256k1 or rsa.\n' +
      'A pair also writes OUT.pub. x25519 and xwing keys cannot sign.',
    examples: ['keygen -o fleet.key', 'keygen --type ed25519 -o alice.key'],
  },
  create: {
    summary: 'pack credentials into a container',
    options: WRITES,
    groups: ['FIELDS', 'SEAL'],
    examples: ['create --identifier gateway-7 --token-file token.txt --to fleet.key -o device.eraf'],
  },
  set: {
    summary: 'change fields in place',
    positionals: ['FILE'],
    options: ['unset', 'signer', 'signature-context', 'new-context', 'force'],
    groups: ['FIELDS', 'OPEN', 'SEAL'],
    details: 'A sealed file keeps its recipients: give the key of each, or name them all again with --to.',
    examples: ['set device.eraf --token-file token.txt --unset email --key fleet.key'],
  },
  get: {
    summary: "print one field's exact bytes",
    positionals: ['FILE', 'FIELD'],
    options: WRITES,
    groups: ['OPEN'],
    details:
      'FIELD is nonce, tag, serial-number, identifier, certificate, private-key, email, username,\n' +
      'token, signature, root-certificate, password or version.',
    examples: ['get device.eraf token --key fleet.key'],
  },
  inspect: {
    summary: 'describe containers, with or without a key',
    positionals: ['FILE...'],
    options: ['json', 'reveal'],
    groups: ['OPEN'],
    examples: ['inspect device.eraf', 'inspect device.eraf --key fleet.key --json'],
  },
  seal: {
    summary: 'encrypt a plain container',
    positionals: ['FILE'],
    options: WRITES,
    groups: ['SEAL'],
    examples: ['seal plain.eraf --to fleet.key --clear identifier -o sealed.eraf'],
  },
  unseal: {
    summary: 'decrypt a sealed container',
    positionals: ['FILE'],
    options: ['armor', ...WRITES],
    groups: ['OPEN'],
    examples: ['unseal device.eraf --key fleet.key -o opened.eraf'],
  },
  rekey: {
    summary: 'seal files again, in place, to new recipients',
    positionals: ['FILE...'],
    options: ['new-context'],
    groups: ['OPEN', 'SEAL'],
    details: 'A folder means its .eraf files. If a run is interrupted, run the same command again.',
    examples: ['rekey devices --key fleet.key --to next.key'],
  },
  migrate: {
    summary: 'convert a file that the Go SDK encrypted',
    positionals: ['FILE'],
    required: ['go-key'],
    options: ['go-nonce', ...WRITES],
    groups: ['SEAL'],
    examples: ['migrate old.eraf --go-key go.key --to fleet.key -o new.eraf'],
  },
  sign: {
    summary: 'sign a container in place',
    positionals: ['FILE'],
    required: ['signer'],
    options: ['signature-context', 'new-context', 'force'],
    groups: ['OPEN', 'SEAL'],
    examples: ['sign device.eraf --signer ops.key --key fleet.key'],
  },
  verify: {
    summary: 'check who signed a container',
    positionals: ['FILE'],
    options: ['signer', 'trust', 'name', 'signature-context'],
    groups: ['OPEN'],
    details:
      "Give --signer, or --trust: then the container's certificate must chain to ROOTS and its key\n" +
      'must have signed. Its subject, not the identifier field, is who signed; --name requires one.',
    examples: ['verify signed.eraf --signer ops.key.pub', 'verify signed.eraf --trust root.pem --name gateway-7'],
  },
  check: {
    summary: 'check certificates, chains and keys',
    positionals: ['FILE...'],
    options: ['trust', 'name', 'expires-within', 'json'],
    groups: ['OPEN'],
    details: "A folder means its .eraf files. Without --trust, each container's own root is used.",
    examples: ['check signed.eraf --trust root.pem --expires-within 30'],
  },
  'cert init': {
    summary: 'make a certificate authority',
    required: ['name'],
    options: ['organization', 'type', 'days', ...WRITES],
    groups: ['SEAL'],
    details: 'TYPE is p256 (the default), p384, p521, ed25519, secp256k1 or rsa. It is valid for 3,650 days.',
    examples: ['cert init --name "Fleet CA" --to fleet.key -o new-ca.eraf'],
  },
  'cert issue': {
    summary: 'issue a certificate, in a new container',
    required: ['ca', 'name'],
    options: ['san', 'organization', 'type', 'days', 'request', 'usage', 'new-context', ...WRITES],
    groups: ['OPEN', 'SEAL'],
    details: 'TYPE is as for cert init. The certificate is valid for 365 days, and for servers and clients.',
    examples: [
      'cert issue --ca ca.eraf --key fleet.key --name gateway-8 --san 10.0.0.8 --to fleet.key -o gateway-8.eraf',
    ],
  },
  import: {
    summary: 'make a container from a file in another format',
    positionals: ['SOURCE'],
    options: ['source-passphrase-file', 'source-key', 'entry', 'list', 'all', 'curve', 'network', ...WRITES],
    groups: ['SEAL'],
    details:
      'The format is told from the content: PKCS#12, PEM, exported JSON, KeePass, config values, an\n' +
      'Ethereum keystore, WIF, NEP-2, a WalletKey or a Chainlink VRF key. SOURCE is never changed.',
    examples: ['import client.p12 --source-passphrase-file p12.txt --to fleet.key -o client.eraf'],
  },
  export: {
    summary: 'write a container in another format',
    positionals: ['FILE...'],
    required: ['format'],
    options: ['target-passphrase-file', 'target-key', 'name', 'network', 'chain', ...WRITES],
    groups: ['OPEN'],
    details: 'Only kdbx takes several files, or a folder.',
    examples: ['export signed.eraf --format pem -o bundle.pem', 'export device.eraf --key fleet.key --format env'],
  },
  exec: {
    summary: "run a command with a container's fields in its environment",
    positionals: ['FILE', '-- COMMAND...'],
    groups: ['OPEN'],
    details:
      'Fields become ERAF_TOKEN, ERAF_USERNAME and so on, or ERAF_NONCE_BASE64 if they are not text.\n' +
      'ERAF_CERTIFICATE_FILE, ERAF_PRIVATE_KEY_FILE and ERAF_ROOT_CERTIFICATE_FILE name files that\n' +
      'are removed when the command ends.',
    examples: ['exec device.eraf --key fleet.key -- printenv ERAF_IDENTIFIER'],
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
    options: WRITES,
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
  suites: { summary: 'list the cipher suites', examples: ['suites'] },
  completions: {
    summary: 'print the completions for bash, zsh or fish',
    positionals: ['SHELL'],
    details:
      'In ~/.bashrc:  source <(eraf completions bash)\nIn ~/.zshrc:   source <(eraf completions zsh)\n' +
      'In config.fish:  eraf completions fish | source',
    examples: ['completions bash'],
  },
  version: { summary: 'print the version of eraf', examples: ['version'] },
} as const satisfies Record<string, Command>

export type CommandName = keyof typeof TABLE
export const COMMANDS: Record<CommandName, Command> = TABLE
export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[]

export function optionsOf(name: CommandName): OptionName[] {
  const { required = [], options = [], groups = [] } = COMMANDS[name]
  return [...new Set([...required, ...options, ...groups.flatMap((group) => GROUPS[group]), 'plugin', 'help'] as const)]
}
