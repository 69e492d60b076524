import { openSync } from 'node:fs'
import { ReadStream, WriteStream } from 'node:tty'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { read } from 'read'
import { endInterrupted } from './ending.js'
import { isTerminal } from './terminal.js'

// Without the prefix, Node takes Windows' names for files in the current folder.
const [KEYBOARD, SCREEN] =
  process.platform === 'win32' ? (['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] as const) : (['/dev/tty', '/dev/tty'] as const)

/** Standard input may be carrying data and standard error may be redirected. Then the terminal's device is used. */
function openTerminal(orElse: string): { input: ReadStream; output: WriteStream } {
  try {
    if (isTerminal(0) || isTerminal(2)) {
      return {
        input: isTerminal(0) ? process.stdin : new ReadStream(openSync(KEYBOARD, 'r+')),
        output: isTerminal(2) ? process.stderr : new WriteStream(openSync(SCREEN, 'r+')),
      }
    }
  } catch {
    // The process has no terminal of its own.
  }
  throw new ErafError('passphrase_required', 'A passphrase is needed, and there is no terminal.', orElse)
}

/** Asks without echo. `orElse` is the hint for where there is no terminal. */
export async function ask(question: string, orElse: string): Promise<string> {
  const { input, output } = openTerminal(orElse)
  // After Ctrl-D no answer comes, and Node has nothing left to wait for.
  const giveUp = (): never => endInterrupted()
  process.once('beforeExit', giveUp)
  try {
    return await read({ prompt: `${printable(question)}:`, silent: true, input, output })
  } catch {
    // The prompt took Ctrl-C as a key, so the rest of the shell's job has not had the signal.
    return endInterrupted({ processGroup: true })
  } finally {
    process.off('beforeExit', giveUp)
    output.write('\n')
    if (input !== process.stdin) input.destroy()
  }
}

/** Asks twice, since a typing error would lock the data away for good. */
export async function askNew(question: string, orElse: string): Promise<string> {
  const first = checkTyped(await ask(question, orElse))
  if (first === (await ask('The same again', orElse))) return first
  throw new ErafError('passphrase_mismatch', 'The two passphrases do not match.', 'Run the command again.')
}

/** For an answer that will be stored or sealed to. */
export function checkTyped(answer: string): string {
  if (!answer.includes('\ufffd')) return answer
  throw new ErafError('not_text', 'What was typed is not valid UTF-8.', 'Set the terminal to UTF-8, or name a file.')
}
