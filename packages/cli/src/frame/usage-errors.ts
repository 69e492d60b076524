// Commander quotes the word that it does not know, and that word may be a secret.
import type { CommanderError } from 'commander'
import { UsageError } from '../io/report.js'

const FLAG_NAME = /^--?[a-z-]{1,30}$/i

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1).replace(/\.$/, '')}.`

/** Commander's last line, which names only commands and flags that exist. */
const suggestionIn = ({ message }: CommanderError): string | undefined =>
  /\n\((Did you mean [\w ,-]+\?)\)$/.exec(message)?.[1]

/** `unknown` is the first word that was not understood, and `known` are the command's flags. */
export function usageError(error: CommanderError, unknown = '', known: readonly string[] = []): UsageError {
  const suggestion = suggestionIn(error)
  switch (error.code) {
    case 'commander.unknownCommand':
      return new UsageError('Unknown command.', suggestion)
    case 'commander.unknownOption':
      return unknownFlag(unknown.split('=')[0] as string, known, suggestion)
    case 'commander.excessArguments':
      return new UsageError('There are too many arguments.')
    // These quote only what the command declares.
    case 'commander.missingArgument':
    case 'commander.optionMissingArgument':
    case 'commander.missingMandatoryOptionValue':
    case 'commander.conflictingOption':
      return new UsageError(sentence(error.message.replace(/^error: /, '')))
    default:
      return new UsageError('The command line is not valid.')
  }
}

function unknownFlag(flag: string, known: readonly string[], suggestion: string | undefined): UsageError {
  if (known.includes(flag)) return new UsageError(`${flag} takes no value.`)
  if (!FLAG_NAME.test(flag)) return new UsageError('Unknown option.', suggestion)
  const reason = `Unknown option ${flag}.`
  if (flag === '-o' || flag === '--output') {
    return new UsageError(reason, 'This command works in place, or prints to standard output.')
  }
  // `--token SECRET` is the likeliest slip of all, and too far from `--token-file` for commander.
  return new UsageError(reason, known.includes(`${flag}-file`) ? `Did you mean ${flag}-file?` : suggestion)
}
