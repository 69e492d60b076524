// -o and --force.
import { dirname } from 'node:path'
import { type BytesOrText, ErafError } from '@eraf/core'
import { printable, strictText, toBytes } from '@eraf/core/utils'
import { save } from '@eraf/node-fs'
import type { Flags } from '../../frame/command.js'
import { newFileName } from '../../frame/values.js'
import { statusOf } from '../../io/file-status.js'
import { isKept } from '../../io/input.js'
import { shownName } from '../../io/report.js'
import { confirm, isTerminal, write } from '../../io/terminal.js'

export const OUTPUT = {
  output: { value: 'OUT', short: 'o', parse: newFileName, help: 'write here, not to standard output' },
  force: { short: 'f', needs: 'output', help: 'replace an existing file' },
} as const satisfies Flags

/** `armor` is there for a command that has the flag. */
export interface OutputFlags {
  output?: string
  force?: boolean
  armor?: boolean
}

export const outputPath = (args: OutputFlags): string => args.output ?? '-'

/** Refuses an output that would replace something. Commands call it early too, before they prompt or work. */
export function checkOutput(args: OutputFlags, path: string = outputPath(args)): void {
  // `readInput` refuses a file that is also standard output.
  if (isStandardOutput(path)) return
  const existing = statusOf(path)
  if (!existing && path === outputPath(args) && !statusOf(dirname(path))) {
    throw new ErafError(
      'file_not_found',
      `The folder for ${printable(shownName(path))} was not found.`,
      'Make it, or check -o.',
    )
  }
  if (!existing?.isFile()) return
  if (isKept(existing)) {
    const reason = `${printable(path)} is also an input of this command.`
    throw new ErafError('output_is_input', reason, 'Choose another name with -o.')
  }
  if (!args.force) {
    throw new ErafError('file_exists', `${printable(path)} already exists.`, 'Add --force to replace it.')
  }
}

/** As `checkOutput`, for a container, which is binary without --armor. */
export function checkContainerOutput(args: OutputFlags): void {
  checkOutput(args)
  if (isStandardOutput(outputPath(args)) && !args.armor && isTerminal(1)) throw binaryOutput(args)
}

export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout'

/** Writes to `-o`, whole or not at all, or to standard output. `summary` ends the confirmation. */
export async function writeOutput(
  args: OutputFlags,
  content: BytesOrText,
  { path = outputPath(args), summary = '' }: { path?: string; summary?: string } = {},
): Promise<void> {
  checkOutput(args, path)
  if (isStandardOutput(path)) {
    const bytes = toBytes(content, 'The output')
    return write(1, isTerminal(1) ? forTerminal(bytes, args) : bytes)
  }
  await save(path, content, { overwrite: args.force === true })
  confirm(`Wrote ${path}${summary && `, ${summary}`}.`)
}

function forTerminal(bytes: Uint8Array, args: OutputFlags): string {
  const text = strictText(bytes)
  if (text === undefined || /[^\P{Cc}\t\n\r]|\r(?!\n)/u.test(text)) throw binaryOutput(args)
  return text === '' || text.endsWith('\n') ? text : `${text}\n`
}

function binaryOutput(args: OutputFlags): ErafError {
  return new ErafError(
    'binary_output',
    'The output is binary or holds control characters, and is not written to a terminal.',
    args.armor !== undefined ? 'Write it to a file with -o, or as text with --armor.' : 'Write it to a file or a pipe.',
  )
}
