// Commander quotes the word that it does not know, and that word may be a secret. So its errors are worded here.
import { Command, CommanderError } from 'commander'
import { UsageError } from '../io/report.js'
import { write } from '../io/terminal.js'

/** These errors quote only what the command declares. */
const HARMLESS = /^commander\.(missingArgument|optionMissingArgument|missingMandatoryOptionValue|conflictingOption)$/

export const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`

/** A commander program that throws in place of exiting, and prints nothing but help. */
export class QuietProgram extends Command {
  #unknownFlag = ''

  constructor(name: string) {
    super(name)
    this.exitOverride().helpOption('-h, --help', 'show this help')
    this.configureOutput({
      writeOut: (text) => write(1, text),
      writeErr: () => {},
      getOutHelpWidth: () => Math.min(process.stdout.columns || 120, 120),
    })
  }

  override parseOptions(words: string[]): ReturnType<Command['parseOptions']> {
    const parsed = super.parseOptions(words)
    this.#unknownFlag = parsed.unknown[0]?.split('=')[0] ?? ''
    return parsed
  }

  /** Returns false if it printed help. */
  read(words: string[]): boolean {
    try {
      this.parse(words, { from: 'user' })
      return true
    } catch (error) {
      if (!(error instanceof CommanderError)) throw error
      if (error.exitCode === 0) return false
      throw this.#usageError(error)
    }
  }

  #usageError({ code, message }: CommanderError): UsageError {
    if (HARMLESS.test(code)) return new UsageError(sentence(message.replace(/^error: |\.$/g, '')))
    if (code === 'commander.excessArguments') return new UsageError('There are too many arguments.')
    // Commander offers its suggestion only as the last line. That names only commands and flags that exist.
    const suggestion = /\n\((Did you mean [\w ,-]+\?)\)$/.exec(message)?.[1]
    if (code === 'commander.unknownCommand') return new UsageError('Unknown command.', suggestion)
    if (code !== 'commander.unknownOption') return new UsageError('The command line is not valid.')

    const flag = this.#unknownFlag
    const isKnown = (name: string): boolean => this.options.some(({ long }) => long === name)
    if (isKnown(flag)) return new UsageError(`${flag} takes no value.`)
    const reason = /^--?[a-z-]{1,30}$/i.test(flag) ? `Unknown option ${flag}.` : 'Unknown option.'
    const isOutput = flag === '-o' || flag === '--output'
    if (isOutput) return new UsageError(reason, 'This command works in place, or prints to standard output.')
    // `--token SECRET` is the likeliest mistake of all, and too far from `--token-file` for commander.
    return new UsageError(reason, isKnown(`${flag}-file`) ? `Did you mean ${flag}-file?` : suggestion)
  }
}
