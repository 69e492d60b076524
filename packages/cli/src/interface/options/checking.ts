import type { Option } from './row.js'

export const CHECKING_OPTIONS = {
  trust: { value: 'ROOTS', repeats: true, help: 'the root certificates to trust' },
  'expires-within': { value: 'DAYS', help: 'also fail if a certificate ends this soon' },
  usage: { value: 'SIDE', choices: ['server', 'client'], help: 'allow only one side of TLS' },
} as const satisfies Record<string, Option>
