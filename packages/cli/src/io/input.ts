import type { BigIntStats } from 'node:fs'
import { ErafError, readBytes } from '@eraf/core'
import { parseSecretText } from '@eraf/core/utils'
import { readFileBytes } from '@eraf/node-fs'
import { statusOf } from './file-status.js'
import { about, shownName, UsageError } from './report.js'
import { isTerminal } from './terminal.js'

const contents = new Map<string, Promise<Uint8Array>>()
/** The files in `contents`, by `identityOf`. */
const kept = new Set<string>()
let outputIdentity: string | undefined
let standardInputRead = false

export const nameOf = (path: string): string => (path === '-' ? 'standard input' : shownName(path))

/** A file, or standard input for `-`. */
export async function readInput(path: string, maxBytes?: number): Promise<Uint8Array> {
  const status = statusOf(path === '-' ? 0 : path)
  outputIdentity ??= identityOf(statusOf(1))
  if (outputIdentity !== '' && identityOf(status) === outputIdentity) {
    const hint = 'Send the output to another file.'
    throw new ErafError('output_is_input', `Standard output is ${nameOf(path)}, an input of this command.`, hint)
  }
  if (path === '-') return readStandardInput()
  return readFileBytes(path, { maxBytes })
}

/** Reads a key, passphrase or source file, and keeps it: it may be a pipe, so it is read once. No output may replace it. */
export function readKept(path: string, maxBytes?: number): Promise<Uint8Array> {
  const known = path !== '-' && contents.get(path)
  if (known) return known
  const content = readInput(path, maxBytes)
  contents.set(path, content)
  kept.add(identityOf(statusOf(path === '-' ? 0 : path)))
  return content
}

/** Whether this file is one that `readKept` has read. */
export function isKept(file: BigIntStats): boolean {
  return file.isFile() && kept.has(identityOf(file))
}

/** Empty for what is no regular file. */
function identityOf(status: BigIntStats | undefined): string {
  return status?.isFile() ? `${status.dev} ${status.ino}` : ''
}

async function readStandardInput(): Promise<Uint8Array> {
  if (standardInputRead) throw new UsageError("Only one file can be '-', standard input.", 'Name a file for the other.')
  standardInputRead = true
  try {
    return await about('standard input', () => readBytes(process.stdin))
  } catch (error) {
    process.stdin.destroy()
    throw error
  }
}

/** A token, password or passphrase. Typed on a terminal, it is not echoed. */
export async function readSecretText(path: string, question: string): Promise<string> {
  if (path === '-' && isTerminal(0)) {
    const { ask, checkTyped } = await import('./prompt.js')
    return checkTyped(await ask(question, 'Name a file.'))
  }
  const bytes = await readKept(path)
  return about(nameOf(path), () => parseSecretText(bytes))
}

/** The passphrase of a foreign file, asked for only if its reader needs one. */
export function sourcePassphrase(file: string | undefined, subject: string): () => Promise<string> {
  let answer: Promise<string> | undefined
  const get = async (): Promise<string> => {
    const question = `Passphrase for ${subject}`
    if (file !== undefined) return readSecretText(file, question)
    return (await import('./prompt.js')).ask(question, 'Give it with --source-passphrase-file F.')
  }
  return () => {
    answer ??= get()
    return answer
  }
}

/** The passphrase to protect a foreign file with. */
export async function targetPassphrase(file: string | undefined): Promise<string> {
  const question = 'Passphrase for the new file'
  const text =
    file === undefined
      ? await (await import('./prompt.js')).askNew(question, 'Give it with --target-passphrase-file F.')
      : await readSecretText(file, question)
  if (text === '')
    throw new ErafError('invalid_key', 'The passphrase for the new file is empty.', 'Use several random words.')
  // It refuses a public key.
  const { passphrase } = await import('@eraf/passphrase')
  passphrase(text).checkNew?.()
  return text
}
