// How an error reaches the user: one line and a hint, never a stack trace.
import { ErafError } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { statusOf } from './file-status.js'
import { paint, say } from './terminal.js'

/** The command line itself is wrong. Without a hint, the command's help is suggested. */
export class UsageError extends Error {
  readonly hint: string | undefined

  constructor(reason: string, hint?: string) {
    super(reason)
    this.hint = hint
  }
}

/** The command line, as hints repeat it. `words` follow the command's name, and stay `...` if one may be a secret. */
export const running = { name: '', words: '...', afterFlags: '' }

/** The running command with more flags, for a hint. */
export function sameCommandWith(flags: string): string {
  return `'${['eraf', running.name, running.words, flags, running.afterFlags].filter(Boolean).join(' ')}'`
}

/** The library's hints speak of functions; these, by code or by command and code, name a command or a flag. */
const HINTS: Record<string, string> = {
  'rekey not_sealed': "Seal it first, with 'eraf seal FILE --to KEY -o OUT'.",
  'access sync no_matching_key': "Someone who can open the file must sync it. 'eraf inspect FILE' shows who can.",
  no_matching_key: "Run 'eraf inspect FILE' to see its recipients, and check --key, --passphrase-file and --context.",
  unknown_suite: "Run 'eraf suites' to list the suites; load your own with --plugin MODULE.",
  file_exists: 'Choose another name with -o, or add --force to replace it.',
  cost_too_high: 'Ask the sender for a file with a lower cost.',
}

/** Goes by the name and not by `instanceof`, since a plug-in may have bundled its own copy of the class. */
export const isCodedError = (error: unknown): error is ErafError => error instanceof Error && error.name === 'ErafError'

export function describeFailure(error: unknown): Pick<ErafError, 'code' | 'reason' | 'hint'> {
  const help = `Run 'eraf ${running.name && `${running.name} `}--help'.`
  if (error instanceof UsageError) return { code: 'usage', reason: error.message, hint: error.hint ?? help }
  if (isCodedError(error)) {
    const { code, reason, hint } = error
    if (code !== 'go_encrypted') return { code, reason, hint: HINTS[`${running.name} ${code}`] ?? HINTS[code] ?? hint }
    const convert = "Convert the file with 'eraf migrate FILE --go-key F --to KEY -o OUT'."
    return { code, reason, hint: `${convert} If the fields are not encrypted, run ${sameCommandWith('--as-is')}.` }
  }
  const reason = (error instanceof Error ? error.message : String(error)).split('\n')[0] as string
  return { code: 'unexpected', reason, hint: 'If no plug-in caused this, please report it as a fault in eraf.' }
}

/** An error as --json shows it. */
export function errorJson(error: unknown): { code: string; message: string } {
  const { code, reason } = describeFailure(error)
  return { code, message: reason }
}

/** Whether text that should name a file names none, and looks like a secret. */
export const isContentNotPath = (name: string): boolean => !statusOf(name) && looksLikeContent(name)

/** A file's name for a message. One from a variable or a table has not passed the check of the command line. */
export function nameOf(path: string): string {
  if (path === '-') return 'standard input'
  return isContentNotPath(path) ? 'a name that looks like a secret' : path
}

export function report(error: unknown, file?: string): void {
  const { code, reason, hint } = describeFailure(error)
  const subject = file === undefined ? '' : `${nameOf(file)}: `
  say(`${paint('red', 'eraf:', 2)} ${printable(subject + reason)}${code === 'usage' ? '' : ` [${code}]`}`)
  say(`${paint('dim', 'hint:', 2)} ${printable(hint)}`)
}

/** Runs `work`, and says in an error which file or variable it was about. */
export async function about<T>(subject: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    if (!isCodedError(error)) throw error
    throw new ErafError(error.code, `${nameOf(subject)}: ${error.reason}`, error.hint)
  }
}
