// -o and --force.
import { dirname } from 'node:path'
import { type BytesOrText, ErafError } from '@eraf/core'
import { strictText, toBytes } from '@eraf/core/utils'
import { save } from '@eraf/node-fs'
import type { Flags } from '../../frame/command.js'
import { newFileName } from '../../frame/values.js'
import { isStandardOutput, statusOf } from '../../io/file-status.js'
import { isProtected } from '../../io/input.js'
import { nameOf, UsageError } from '../../io/report.js'
import { isTerminal, sayOnTerminal, write } from '../../io/terminal.js'

export const OUTPUT = {
  output: { value: 'OUT', short: 'o', parse: newFileName, help: 'write here, not to standard output' },
  force: { short: 'f', needs: ['output'], help: 'replace an existing file' },
} as const satisfies Flags

/** `armor` is there for a command that has the flag. */
export interface OutputFlags {
  output?: string
  force?: boolean
  armor?: boolean
}

export const outputPath = (args: OutputFlags): string => args.output ?? '-'

/** The folder after -o, for a flag that writes several files. */
export function outputFolder(args: OutputFlags, flag: string): string {
  const folder = outputPath(args)
  if (isStandardOutput(folder)) throw new UsageError(`${flag} writes a folder.`, 'Name it with -o DIR.')
  return folder
}

/** Refuses an output that would replace something. Commands call it early too, before they prompt or work. */
export function checkOutput(args: OutputFlags, path: string = outputPath(args)): void {
  // `readInput` refuses a file that is also standard output.
  if (isStandardOutput(path)) return
  if (path === args.output && !statusOf(path) && !statusOf(dirname(path))) {
    throw new ErafError('file_not_found', `The folder for ${nameOf(path)} was not found.`, 'Make it, or check -o.')
  }
  if (!statusOf(path)?.isFile()) return
  if (isProtected(path)) {
    throw new ErafError('output_is_input', `${path} is also an input of this command.`, 'Choose another name with -o.')
  }
  if (!args.force) throw new ErafError('file_exists', `${path} already exists.`, 'Add --force to replace it.')
}

/** As `checkOutput`, for a container, which is binary without --armor. */
export function checkContainerOutput(args: OutputFlags): void {
  checkOutput(args)
  if (isStandardOutput(outputPath(args)) && !args.armor && isTerminal(1)) throw binaryOutput(args)
}

/** Writes to `-o`, atomically, or to standard output. `summary` ends the confirmation. */
export async function writeOutput(args: OutputFlags, content: BytesOrText, summary?: string): Promise<void> {
  checkOutput(args)
  const path = outputPath(args)
  if (isStandardOutput(path)) {
    const bytes = toBytes(content, 'The output')
    return write(1, isTerminal(1) ? forTerminal(bytes, args) : bytes)
  }
  await save(path, content, { overwrite: args.force === true })
  sayOnTerminal(`Wrote ${path}${summary ? `, ${summary}` : ''}.`)
}

function forTerminal(bytes: Uint8Array, args: OutputFlags): string {
  const text = strictText(bytes)
  if (text === undefined || /[^\P{Cc}\t\n\r]|\r(?!\n)/u.test(text)) throw binaryOutput(args)
  return text === '' || text.endsWith('\n') ? text : `${text}\n`
}

function binaryOutput(args: OutputFlags): ErafError {
  const reason = 'The output is binary or holds control characters, and is not written to a terminal.'
  const where = args.armor === undefined ? 'a file or a pipe' : 'a file with -o, or as text with --armor'
  return new ErafError('binary_output', reason, `Write it to ${where}.`)
}
