import type { Option } from './row.js'

export const AUTHORITY_OPTIONS = {
  ca: { value: 'CA', help: "the issuing authority's container" },
  'ca-key': { value: 'KEY', repeats: true, help: "the authority's private key, kept outside its container" },
  'ca-context': { value: 'T', help: "the context of the authority's container, if not --context" },
  organization: { value: 'T', help: 'the organization in the subject' },
  san: { value: 'S', repeats: true, help: 'another host name, address, mail address or URI' },
  days: { value: 'N', help: 'how long it is valid: days, or as in 0.5, 12h and 30m' },
  request: { value: 'F', help: 'certify the key of this signing request, and make no new one' },
  'path-length': { value: 'N', help: 'how many authorities may follow below it' },
  permit: { value: 'DOMAIN', repeats: true, help: 'certify only names in this domain, or addresses in this range' },
  profile: { value: 'NAME', choices: ['opcua'], help: "follow a protocol's rules for certificates" },
  'crl-url': { value: 'URL', help: 'where the authority publishes its revocation list' },
  record: { value: 'DIR', help: 'the folder of issued certificates, each named by its serial' },
  from: { value: 'F', help: 'a CSV file with a row for each device' },
  'ignore-column': { value: 'NAME', repeats: true, help: 'a column of that file to pass over' },
  'new-key': { help: 'replace the private key too' },
  serial: { value: 'HEX', repeats: true, help: "a certificate's serial number" },
  reason: { value: 'R', help: 'why it is revoked, such as key-compromise' },
} as const satisfies Record<string, Option>
