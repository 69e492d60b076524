// Every flag, once. Parsing, help and completions all come from this table and from commands.ts.

import { AUTHORITY_OPTIONS } from './options/authority.js'
import { CHECKING_OPTIONS } from './options/checking.js'
import { COMMON_OPTIONS } from './options/common.js'
import { CONTAINER_OPTIONS } from './options/containers.js'
import { FORMAT_OPTIONS } from './options/formats.js'
import { PROGRAM_OPTIONS } from './options/programs.js'

export { GROUPS, KEY_TYPES } from './options/containers.js'
export type { Option } from './options/row.js'

export const OPTIONS = {
  ...CONTAINER_OPTIONS,
  ...COMMON_OPTIONS,
  ...AUTHORITY_OPTIONS,
  ...CHECKING_OPTIONS,
  ...FORMAT_OPTIONS,
  ...PROGRAM_OPTIONS,
}

export type OptionName = keyof typeof OPTIONS
