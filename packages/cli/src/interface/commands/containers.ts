import { type Command, WRITES } from './row.js'

export const CONTAINERS = {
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
  set: {
    summary: 'change fields in place',
    positionals: ['FILE'],
    options: ['unset', 'keyring', 'signer', 'signature-context', 'new-context', 'force'],
    groups: ['FIELDS', 'OPEN', 'SEAL'],
    details:
      'A sealed file keeps its recipients: give their public keys with --keyring, or name them all again with --to.\n' +
      'If nothing changes, the file is left alone.',
    examples: ['set device.eraf --token-file token.txt --unset email --key fleet.key'],
  },
  inspect: {
    summary: 'describe containers, with or without a key',
    positionals: ['FILE...'],
    options: ['json', 'reveal', 'keyring'],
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
  sign: {
    summary: 'sign a container in place',
    positionals: ['FILE'],
    required: ['signer'],
    options: ['keyring', 'signature-context', 'new-context', 'force'],
    groups: ['OPEN', 'SEAL'],
    examples: ['sign device.eraf --signer ops.key --key fleet.key'],
  },
} as const satisfies Record<string, Command>
