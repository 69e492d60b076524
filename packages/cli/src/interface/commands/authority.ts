import { type Command, WRITES } from './row.js'

export const AUTHORITY = {
  'cert init': {
    summary: 'make a certificate authority',
    required: ['name'],
    options: [
      'organization',
      'type',
      'days',
      'ca',
      'path-length',
      'permit',
      'ca-key',
      'crl-url',
      'record',
      'new-context',
      ...WRITES,
    ],
    groups: ['OPEN', 'SEAL'],
    details:
      'TYPE is p256 (the default), p384, p521, ed25519, secp256k1 or rsa. It is valid for 3,650 days.\n' +
      "With --ca it is an intermediate. A --ca-key that is not the parent's is the new authority's key.",
    examples: [
      'cert init --name "Fleet CA" --to fleet.key -o new-ca.eraf',
      'cert init --name "Plant 4" --ca new-ca.eraf --key fleet.key --permit plant4.example --to fleet.key -o plant4.eraf',
    ],
  },
  'cert request': {
    summary: 'make a signing request, so that a key never leaves its device',
    required: ['name'],
    options: ['san', 'organization', ...WRITES],
    groups: ['OPEN'],
    details:
      'The first --key signs the request: a private key, a container or a key in a token. A second opens\n' +
      "that container. Give the request to 'cert issue --request', and its answer to 'set --certificate'.",
    examples: ['cert request --name gateway-7 --key ops.key -o gateway-7.csr'],
  },
  'cert issue': {
    summary: 'issue a certificate in a new container, or one for each row of a spreadsheet',
    required: ['ca'],
    options: [
      'name',
      'san',
      'organization',
      'type',
      'days',
      'request',
      'usage',
      'profile',
      'crl-url',
      'record',
      'from',
      'ignore-column',
      'ca-key',
      'new-context',
      ...WRITES,
    ],
    groups: ['FIELDS', 'OPEN', 'SEAL'],
    details:
      'Give --name, or --from with a folder after -o. The columns are name, and optionally san, days, to,\n' +
      'request, serialNumber, identifier, email and username. If a run is interrupted, run it again.\n' +
      'TYPE is as for cert init. The certificate is valid for 365 days, and for servers and clients.',
    examples: [
      'cert issue --ca ca.eraf --key fleet.key --name gateway-8 --san 10.0.0.8 --to fleet.key -o gateway-8.eraf',
    ],
  },
  'cert renew': {
    summary: 'renew certificates in place',
    positionals: ['FILE...'],
    required: ['ca'],
    options: [
      'expires-within',
      'days',
      'new-key',
      'type',
      'crl',
      'trust',
      'root-certificate',
      'profile',
      'crl-url',
      'record',
      'keyring',
      'signer',
      'signature-context',
      'ca-key',
      'ca-context',
      'new-context',
      'force',
    ],
    groups: ['OPEN', 'SEAL'],
    details:
      'A folder means its .eraf files; --expires-within picks those that are due. All else in a file is kept.\n' +
      'Only what this CA issued is renewed, or what chains to --trust, and nothing that --crl revokes.',
    examples: ['cert renew gateway-8.eraf --ca ca.eraf --key fleet.key --expires-within 30'],
  },
  'cert revoke': {
    summary: 'revoke certificates, or refresh the list of them',
    positionals: ['[FILE]...'],
    required: ['ca', 'crl'],
    options: ['serial', 'name', 'record', 'reason', 'days', 'ca-key', 'ca-context'],
    groups: ['OPEN'],
    details:
      'FILE is a container or a certificate. --name revokes all unexpired certificates of that name in --record.\n' +
      'The list in --crl is created or updated, and is current for 30 days: run this again before they are over.\n' +
      'R is key-compromise, ca-compromise, affiliation-changed, superseded, cessation-of-operation or\n' +
      'privilege-withdrawn.',
    examples: ['cert revoke gateway-8.eraf --ca ca.eraf --key fleet.key --crl fleet.crl --reason key-compromise'],
  },
} as const satisfies Record<string, Command>
