import type { GROUPS, OptionName } from '../options.js'

export interface Command {
  summary: string
  /** A name in brackets is optional, and one that ends in dots repeats. */
  positionals?: readonly string[]
  required?: readonly OptionName[]
  options?: readonly OptionName[]
  groups?: readonly (keyof typeof GROUPS)[]
  details?: string
  examples: readonly string[]
}

export const WRITES = ['output', 'force'] as const
