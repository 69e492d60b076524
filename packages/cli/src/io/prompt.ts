import { openSync, writeFileSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'
import { ReadStream } from 'node:tty'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { endInterrupted, isTerminal, write } from './terminal.js'

const [INTERRUPT, END_OF_INPUT, ERASE_LINE] = ['\x03', '\x04', '\x15']
// biome-ignore lint/suspicious/noControlCharactersInRegex: what arrow keys and paste marks send
const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O.)?/g
// Without the prefix, Node takes Windows' names for files in the current folder.
const [KEYBOARD, SCREEN] =
  process.platform === 'win32' ? (['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] as const) : (['/dev/tty', '/dev/tty'] as const)

/** What was typed or pasted beyond one answer, kept for the next question. */
let typedAhead = ''
let sawInterrupt = false

/** Standard input may be carrying data, and then the keyboard is reached through the terminal's own device. */
function openKeyboard(): ReadStream | undefined {
  if (isTerminal(0)) return process.stdin as ReadStream
  try {
    return isTerminal(2) ? new ReadStream(openSync(KEYBOARD, 'r+')) : undefined
  } catch {
    return undefined
  }
}

/** With standard error redirected, a question written there would look like a hang. */
function show(text: string): void {
  try {
    if (isTerminal(2)) write(2, text)
    else writeFileSync(SCREEN, text, { flag: 'r+' })
  } catch {
    write(2, text)
  }
}

/** Asks each question without echo. `orElse` is the hint for where there is no terminal. */
async function askAll(questions: string[], orElse: string): Promise<string[]> {
  const keyboard = openKeyboard()
  if (!keyboard) throw new ErafError('passphrase_required', 'A passphrase is needed, and there is no terminal.', orElse)
  const answers: string[] = []
  keyboard.setRawMode(true)
  try {
    for (const question of questions) {
      show(`${printable(question)}: `)
      const answer = await readLine(keyboard)
      show('\n')
      if (answer === undefined) break
      answers.push(answer)
    }
  } finally {
    keyboard.setRawMode(false).pause()
    if (keyboard !== process.stdin) keyboard.destroy()
  }
  // Raw mode swallowed the signal that the terminal sends to the whole job. Nothing has been written yet.
  if (answers.length < questions.length) endInterrupted({ wholeGroup: sawInterrupt })
  return answers
}

/** The line, or `undefined` if the user gave up. */
function readLine(keyboard: ReadStream): Promise<string | undefined> {
  const decoder = new StringDecoder()
  const line: string[] = []
  return new Promise((resolve) => {
    const finish = (answer?: string): void => {
      keyboard.off('data', take).off('end', finish)
      resolve(answer)
    }
    const take = (chunk: Buffer): void => {
      const keys = [...(typedAhead + decoder.write(chunk)).replace(ESCAPE_SEQUENCE, '').replaceAll('\r\n', '\r')]
      typedAhead = ''
      for (const [index, key] of keys.entries()) {
        const entered = key === '\r' || key === '\n'
        if (entered || key === INTERRUPT || (key === END_OF_INPUT && line.length === 0)) {
          sawInterrupt = key === INTERRUPT
          typedAhead = keys.slice(index + 1).join('')
          finish(entered ? line.join('') : undefined)
          break
        }
        if (key === '\x7f' || key === '\b') line.pop()
        else if (key === ERASE_LINE) line.length = 0
        else if (key >= ' ' || key === '\t') line.push(key)
      }
    }
    keyboard.on('data', take).once('end', finish).resume()
    take(Buffer.alloc(0))
  })
}

export async function ask(question: string, orElse: string): Promise<string> {
  return (await askAll([question], orElse))[0] as string
}

/** Asks twice, since a slip would lock the data away for good. */
export async function askNew(question: string, orElse: string): Promise<string> {
  const [first, second] = await askAll([question, 'The same again'], orElse)
  if (first === second) return checkTyped(first as string)
  throw new ErafError('passphrase_mismatch', 'The two passphrases do not match.', 'Run the command again.')
}

/** For an answer that is to be kept. One that only opens something must pass as it always has. */
export function checkTyped(answer: string): string {
  if (!answer.includes('\ufffd')) return answer
  throw new ErafError('not_text', 'What was typed is not valid UTF-8.', 'Set the terminal to UTF-8, or name a file.')
}
