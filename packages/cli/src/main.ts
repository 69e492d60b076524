import '@eraf/crypto-aesgcm/register'
import '@eraf/crypto-chacha/register'
import { type Arguments, parseArguments, splitCommand } from './interface/arguments.js'
import type { CommandName } from './interface/commands.js'
import { checkFileNames } from './interface/file-names.js'
import { commandHelp, overview } from './interface/help.js'
import { report, UsageError } from './io/report.js'
import { print } from './io/terminal.js'

/** A file in commands/. It returns false if a check failed that it has already reported. */
interface CommandModule {
  run(args: Arguments): Promise<unknown>
}

export async function main(words: string[], load: (name: CommandName) => Promise<CommandModule>): Promise<void> {
  let command: CommandName | undefined
  try {
    const split = splitCommand(words)
    command = split.command
    if (!command) return print(overview(split.group))
    const args = parseArguments(command, split.rest)
    if (args.has('help')) return print(commandHelp(command))
    checkFileNames(args)
    if (args.has('plugin')) await (await import('./plugins/load.js')).loadPlugins(args.list('plugin'))
    if ((await (await load(command)).run(args)) === false) process.exitCode = 1
  } catch (error) {
    report(error, { command })
    process.exitCode = error instanceof UsageError ? 2 : 1
  }
}
