// Every command, once, by what a user is doing. Its code is the file of the same name in src/commands/.

import { AUTHORITY } from './commands/authority.js'
import { CHECKING } from './commands/checking.js'
import { CONTAINERS } from './commands/containers.js'
import { FORMATS } from './commands/formats.js'
import { PROGRAMS } from './commands/programs.js'
import type { Command } from './commands/row.js'
import { TEAM } from './commands/team.js'
import { TOOL } from './commands/tool.js'
import { GROUPS, type OptionName } from './options.js'

/** The headings of the help, the main job first. */
export const TOPICS: Record<string, Record<string, Command>> = {
  'Keep a credential in a sealed file': CONTAINERS,
  'Hand it to a program': PROGRAMS,
  'Share it with a team': TEAM,
  'Issue certificates': AUTHORITY,
  'Check what you have': CHECKING,
  'Move to and from other formats': FORMATS,
  'Set up eraf': TOOL,
}

const TABLE = { ...CONTAINERS, ...PROGRAMS, ...TEAM, ...AUTHORITY, ...CHECKING, ...FORMATS, ...TOOL }

export type CommandName = keyof typeof TABLE
export const COMMANDS: Record<CommandName, Command> = TABLE
export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[]

export function optionsOf(name: CommandName): OptionName[] {
  const { required = [], options = [], groups = [] } = COMMANDS[name]
  return [...new Set([...required, ...options, ...groups.flatMap((group) => GROUPS[group]), 'plugin', 'help'] as const)]
}
