// Finds the command that the words name, loads that one alone, and runs it.
import { cleanUp, endInterrupted, wasInterrupted } from '../io/ending.js'
import { warnIfSourcePassphraseUnused } from '../io/input.js'
import { report, running, UsageError } from '../io/report.js'
import { findRow, rowsOf, type Table } from './command.js'
import { parseCommand } from './parse.js'
import { QuietProgram } from './quiet-program.js'

const FIRST_STEPS = `
Examples:
  eraf keygen -o fleet.key
  eraf create --identifier gateway-7 --token-file token.txt --to fleet.key -o device.eraf
  eraf get device.eraf token --key fleet.key`

/** Sets the exit status: 1 for a refusal or a failed check, and 2 for wrong usage. */
export async function runProgram(table: Table, typed: string[]): Promise<void> {
  try {
    const { words, moved } = commandFirst(typed)
    const found = findRow(table, words)
    if (!found) return showOverview(table, words, moved.includes('--help'))

    const [name, { summary, load }] = found
    running.name = name
    const command = (await load()).default
    const args = await parseCommand(name, summary, command, [...moved, ...words.slice(name.split(' ').length)])
    if (!args) return
    const plugins = args.plugin as string[]
    if (plugins.length > 0) await (await import('../plugins/load.js')).loadPlugins(plugins)
    if ((await command.run(args as never).finally(cleanUp)) === false) process.exitCode = 1
    else if (args.sourcePassphraseFile) warnIfSourcePassphraseUnused()
  } catch (error) {
    report(error)
    process.exitCode = error instanceof UsageError ? 2 : 1
  }
  if (wasInterrupted()) endInterrupted()
}

/** `--plugin MODULE` and `help` may come before a command, and are moved after it. */
function commandFirst(typed: string[]): { words: string[]; moved: string[] } {
  const words = [...typed]
  const moved: string[] = []
  while (words[0]?.startsWith('--plugin')) moved.push(...words.splice(0, words[0].includes('=') ? 1 : 2))
  if (words[0] === 'help') moved.push(`--${words.shift()}`)
  if (words[0] === '--version' || words[0] === '-V') words[0] = 'version'
  return { words, moved }
}

/** Lists all commands, or those of a group such as `cert`. A word that is no command gets a suggestion. */
function showOverview(table: Table, words: string[], wantsHelp: boolean): void {
  const members = rowsOf(table).flatMap(([name]) => (name.startsWith(`${words[0]} `) ? name : []))
  const prefix = members.length > 0 ? `${words[0]} ` : ''
  const [word] = prefix ? words.slice(1) : words
  if (prefix && word === undefined && !wantsHelp) {
    throw new UsageError(`'eraf ${words[0]}' needs a command.`, `Use one of: ${members.join(', ')}.`)
  }

  const program = new QuietProgram('eraf')
    .description('eraf keeps certificates, keys and other secrets in small sealed files.')
    .usage('COMMAND [OPTIONS]')
    .helpCommand(false)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText('after', prefix ? '' : FIRST_STEPS)
    .addHelpText('after', "\nRun 'eraf COMMAND --help' for its options. A file of '-' is standard input or output.")
  for (const [heading, rows] of Object.entries(table)) {
    for (const [name, { summary }] of Object.entries(rows)) {
      if (name.startsWith(prefix)) program.addCommand(new QuietProgram(name).summary(summary).helpGroup(`${heading}:`))
    }
  }
  program.read([word === undefined || word === '-h' || word === '--help' ? '--help' : prefix + word])
}
