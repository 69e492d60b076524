import type { Command } from './row.js'

export const CHECKING = {
  list: {
    summary: 'show which certificates expire when',
    positionals: ['FILE...'],
    options: ['expires-within', 'crl', 'json', 'csv'],
    groups: ['OPEN'],
    details:
      'A folder means its .eraf files. A file sealed with --clear certificate needs no key, and is then\n' +
      'marked as unauthenticated. With --expires-within it exits 1 if one that is not revoked is due.',
    examples: ['list signed.eraf --expires-within 30'],
  },
  check: {
    summary: 'check certificates, chains and keys',
    positionals: ['FILE...'],
    options: ['trust', 'crl', 'name', 'usage', 'profile', 'expires-within', 'json'],
    groups: ['OPEN'],
    details:
      "A folder means its .eraf files. Without --trust, each container's own root is used.\n" +
      "With --crl, or a CRL inside --trust, each certificate's issuer must have a current list.",
    examples: ['check signed.eraf --trust root.pem --expires-within 30'],
  },
  verify: {
    summary: 'check who signed a container',
    positionals: ['FILE'],
    options: ['signer', 'trust', 'crl', 'name', 'signature-context'],
    groups: ['OPEN'],
    details:
      "Give --signer, or --trust: then the container's certificate must chain to ROOTS and its key\n" +
      'must have signed. Its subject, not the identifier field, is who signed; --name requires one.',
    examples: ['verify signed.eraf --signer ops.key.pub', 'verify signed.eraf --trust root.pem --name gateway-7'],
  },
} as const satisfies Record<string, Command>
