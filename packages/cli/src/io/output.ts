import { dirname } from 'node:path'
import { type BytesOrText, ErafError } from '@eraf/core'
import { printable, strictText, toBytes } from '@eraf/core/utils'
import type { Arguments } from '../interface/arguments.js'
import { statusOf } from './file-status.js'
import { isKept } from './input.js'
import { shownName } from './report.js'
import { confirm, isTerminal, write } from './terminal.js'

export const outputPath = (args: Arguments): string => args.text('output') ?? '-'

/** Refuses an output that would replace something. Commands call it early too, before they prompt or work. */
export function checkOutput(args: Arguments, path: string = outputPath(args)): void {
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
  if (!args.has('force')) {
    throw new ErafError('file_exists', `${printable(path)} already exists.`, 'Add --force to replace it.')
  }
}

/** As `checkOutput`, for a container, which is binary without --armor. */
export function checkContainerOutput(args: Arguments): void {
  checkOutput(args)
  if (isStandardOutput(outputPath(args)) && !args.has('armor') && isTerminal(1)) throw binaryOutput(args)
}

export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout'

/** Writes to `-o`, whole or not at all, or to standard output. `summary` ends the confirmation. */
export async function writeOutput(
  args: Arguments,
  content: BytesOrText,
  { path = outputPath(args), summary = '' }: { path?: string; summary?: string } = {},
): Promise<void> {
  checkOutput(args, path)
  if (isStandardOutput(path)) {
    const bytes = toBytes(content, 'The output')
    return write(1, isTerminal(1) ? forTerminal(bytes, args) : bytes)
  }
  const { save } = await import('@eraf/node-fs')
  await save(path, content, { overwrite: args.has('force') })
  confirm(`Wrote ${path}${summary && `, ${summary}`}.`)
}

function forTerminal(bytes: Uint8Array, args: Arguments): string {
  const text = strictText(bytes)
  if (text === undefined || /[^\P{Cc}\t\n\r]|\r(?!\n)/u.test(text)) throw binaryOutput(args)
  return text === '' || text.endsWith('\n') ? text : `${text}\n`
}

function binaryOutput(args: Arguments): ErafError {
  return new ErafError(
    'binary_output',
    'The output is binary or holds control characters, and is not written to a terminal.',
    args.accepts('armor') ? 'Write it to a file with -o, or as text with --armor.' : 'Write it to a file or a pipe.',
  )
}
