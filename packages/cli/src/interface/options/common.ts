import type { Option } from './row.js'

export const COMMON_OPTIONS = {
  output: { value: 'OUT', short: 'o', help: 'write here, not to standard output' },
  force: { short: 'f', help: 'replace an existing file; take fields that look Go-encrypted as they are' },
  json: { help: 'print one line of JSON for each file' },
  reveal: { help: 'show secrets too' },
  type: { value: 'TYPE', help: 'the type of key' },
  bits: { value: 'N', help: 'the size of an RSA key' },
  name: { value: 'NAME', help: 'the name in the certificate, or of the Kubernetes secret' },
  plugin: { value: 'MODULE', repeats: true, help: 'load your own suites and key types' },
  help: { short: 'h', help: 'show this help' },
} as const satisfies Record<string, Option>
