// Results go to standard output, and messages to standard error.
import { writeSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { printable, utf8 } from '@eraf/core/utils'
import { statusOf } from './file-status.js'

const COLOURS = { red: 31, green: 32, yellow: 33, bold: 1, dim: 2 }
export type Colour = keyof typeof COLOURS
const STREAMS = ['stdin', 'stdout', 'stderr'] as const
const CLEAR_LINE = '\r\x1b[K'

let progressShown = 0

export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  // The cheap test comes first: touching process.stdout loads Node's network modules.
  return Boolean(statusOf(descriptor)?.isCharacterDevice() && process[STREAMS[descriptor]].isTTY)
}

const takesEscapeCodes = (descriptor: 1 | 2): boolean => isTerminal(descriptor) && process.env.TERM !== 'dumb'

export function paint(colour: Colour, text: string, descriptor: 1 | 2 = 1): string {
  return process.env.NO_COLOR || !takesEscapeCodes(descriptor) ? text : `\x1b[${COLOURS[colour]}m${text}\x1b[0m`
}

export function write(descriptor: 1 | 2, data: string | Uint8Array): void {
  clearProgress()
  const bytes = typeof data === 'string' ? utf8(data) : data
  // A Windows console takes UTF-8 only through Node's stream.
  if (process.platform === 'win32' && isTerminal(descriptor)) {
    process[descriptor === 1 ? 'stdout' : 'stderr'].write(bytes)
    return
  }
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
      // After a closed pipe the command still finishes, so that its exit status is the true one.
      else if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET' || descriptor === 2) return
      else throw outputError(code)
    }
  }
}

function outputError(code: string | undefined): ErafError {
  const cause = code === 'ENOSPC' ? 'the disk is full' : `the system reports ${code}`
  const reason = `Cannot write to standard output: ${cause}.`
  return new ErafError(code === 'ENOSPC' ? 'disk_full' : 'io_error', reason, 'Write a file with -o instead.')
}

export const print = (line: string): void => write(1, `${line}\n`)
export const say = (line: string): void => write(2, `${line}\n`)

const warned = new Set<string>()

/** Says each thing once, since a change to a file can run several times. */
export function warn(text: string): void {
  if (!warned.has(text)) say(`${paint('yellow', 'warning:', 2)} ${printable(text)}`)
  warned.add(text)
}

/** The `onWarning` of an authority. */
export const onWarning = ({ message }: { message: string }): void => warn(message)

/** The `onSkip` of a reader of certificates and keys. */
export const onSkip = (what: string): void => warn(`No field can hold ${what}, so it was left out.`)

/** For a confirmation, which scripts do not need. */
export function sayOnTerminal(text: string): void {
  if (isTerminal(2)) say(printable(text))
}

/** One line on a terminal that the next output replaces. */
export function showProgress(text: string): void {
  if (Date.now() - progressShown < 100 || !takesEscapeCodes(2)) return
  write(2, text.slice(0, (process.stderr.columns || 80) - 1))
  progressShown = Date.now()
}

function clearProgress(): void {
  if (progressShown === 0) return
  progressShown = 0
  write(2, CLEAR_LINE)
}

/** The `onProgress` of a slow key derivation. */
export function onProgress(fraction: number): void {
  if (fraction < 1) showProgress(`Stretching the passphrase: ${Math.floor(100 * fraction)}%`)
  else clearProgress()
}

/** As in "1 file" and "2 files". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** JSON with control and formatting characters escaped, so that it is safe on a terminal. */
export function safeJson(value: unknown, indent?: number): string {
  const unit = (found: string): string => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(value, null, indent).replace(/[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu, (found) =>
    found.split('').map(unit).join(''),
  )
}
