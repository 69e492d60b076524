import type { Option } from './row.js'

export const AUTHORITY_OPTIONS = {
  ca: { value: 'CA', help: "the issuing authority's container" },
  organization: { value: 'T', help: 'the organization in the subject' },
  san: { value: 'S', repeats: true, help: 'another host name, address, mail address or URI' },
  days: { value: 'N', help: 'how long the certificate is valid' },
  request: { value: 'F', help: 'certify the key of this signing request, and make no new one' },
} as const satisfies Record<string, Option>
