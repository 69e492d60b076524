import type { Option } from './row.js'

export const PROGRAM_OPTIONS = {
  env: { value: 'NAME=FIELD', repeats: true, help: 'set a variable to a field, or to its path if NAME ends in _FILE' },
} as const satisfies Record<string, Option>
