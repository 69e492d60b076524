import type { Option } from './row.js'

export const CHECKING_OPTIONS = {
  trust: { value: 'ROOTS', repeats: true, help: 'the root certificates to trust' },
  crl: { value: 'F', repeats: true, help: 'a list of revoked certificates' },
  'expires-within': { value: 'DAYS', help: 'also fail if a certificate ends this soon' },
  csv: { help: 'print a table for a spreadsheet' },
  usage: { value: 'SIDE', choices: ['server', 'client'], help: 'the one side of TLS that it is for' },
} as const satisfies Record<string, Option>
