import type { Option } from './row.js'

export const PROGRAM_OPTIONS = {} as const satisfies Record<string, Option>
