// Files, standard input and passphrases.
import { ErafError, readBytes } from '@eraf/core'
import { parseSecretText } from '@eraf/core/utils'
import { readFileBytes } from '@eraf/node-fs'
import { statusOf } from './file-status.js'
import { about, nameOf, UsageError } from './report.js'
import { isTerminal, warn } from './terminal.js'

const protectedContents = new Map<string, Promise<Uint8Array>>()
const protectedFiles = new Set<string | undefined>()
let isStandardInputRead = false
let isSourcePassphraseUsed = false

/** The device and inode of a regular file, by which it is known under any name. */
export function fileId(file: string | number): string | undefined {
  const status = statusOf(file === '-' ? 0 : file)
  return status?.isFile() ? `${status.dev} ${status.ino}` : undefined
}

/** A file, or standard input for `-`. */
export async function readInput(path: string, maxBytes?: number): Promise<Uint8Array> {
  const output = fileId(1)
  if (output && output === fileId(path)) {
    const hint = 'Send the output to another file.'
    throw new ErafError('output_is_input', `Standard output is ${nameOf(path)}, an input of this command.`, hint)
  }
  if (path !== '-') return readFileBytes(path, { maxBytes })
  if (isStandardInputRead) {
    throw new UsageError("Only one file can be '-', standard input.", 'Name a file for the other.')
  }
  isStandardInputRead = true
  return about(path, () => readBytes(process.stdin)).finally(() => process.stdin.destroy())
}

/** Reads a key, passphrase or source file, which -o then may not replace. Cached, since it may be a pipe. */
export function readProtected(path: string, maxBytes?: number): Promise<Uint8Array> {
  const content = (path !== '-' && protectedContents.get(path)) || readInput(path, maxBytes)
  protectedContents.set(path, content)
  protectedFiles.add(fileId(path))
  return content
}

/** Whether `readProtected` has read this regular file. */
export const isProtected = (path: string): boolean => protectedFiles.has(fileId(path))

/** Reads a file with `readProtected`, and names it in any error of `parse`. */
export async function parseFile<T>(
  path: string,
  parse: (bytes: Uint8Array) => T | Promise<T>,
  maxBytes?: number,
): Promise<T> {
  const bytes = await readProtected(path, maxBytes)
  return about(path, () => parse(bytes))
}

/** A token, password or passphrase. Typed on a terminal, it is not echoed. */
export async function readSecretText(path: string, question: string): Promise<string> {
  if (path !== '-' || !isTerminal(0)) return parseFile(path, parseSecretText)
  const { ask, checkTyped } = await import('./prompt.js')
  return checkTyped(await ask(question, 'Name a file.'))
}

/** The passphrase of an encrypted key or source. It is read, or asked for, only if the file's reader needs one. */
export function sourcePassphrase(file: string | undefined, subject: string): () => Promise<string> {
  const question = `Passphrase for ${subject}`
  return lazy(async () => {
    isSourcePassphraseUsed = true
    if (file) return readSecretText(file, question)
    return (await import('./prompt.js')).ask(question, 'Give it with --source-passphrase-file F.')
  })
}

/** The user may believe that a key is encrypted which is not, or may have meant --passphrase-file. */
export function warnIfSourcePassphraseUnused(): void {
  if (!isSourcePassphraseUsed) warn('--source-passphrase-file was not used: no key file or source needed a passphrase.')
}

/** The passphrase to protect an exported file with. */
export async function targetPassphrase(file: string | undefined): Promise<string> {
  const question = 'Passphrase for the new file'
  const text = file
    ? await readSecretText(file, question)
    : await (await import('./prompt.js')).askNew(question, 'Give it with --target-passphrase-file F.')
  if (!text) {
    throw new ErafError('invalid_key', 'The passphrase for the new file is empty.', 'Use several random words.')
  }
  // `checkNew` throws if the text is a public key, which is no secret.
  const { passphrase } = await import('@eraf/passphrase')
  passphrase(text).checkNew?.()
  return text
}

/** Runs `read` at the first call only, so that nothing is asked for twice. */
export function lazy<T>(read: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined
  return () => {
    result ??= read()
    return result
  }
}
