import { type Command, WRITES } from './row.js'

export const AUTHORITY = {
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
} as const satisfies Record<string, Command>
