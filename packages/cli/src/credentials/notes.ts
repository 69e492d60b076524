// The text around armor, for commands that convert a container and may write over it.
import { type BytesOrText, dearmor } from '@eraf/core'
import { decodeText, rearmor } from '@eraf/core/utils'
import type { Arguments } from '../interface/arguments.js'
import { statusOf } from '../io/file-status.js'
import { outputPath } from '../io/output.js'
import { warn } from '../io/terminal.js'

/** The lines of an armored file that are neither armor nor blank. */
export function notesOf(file: Uint8Array): string[] {
  const [before = '', after] = decodeText(file).split(/\S{0,5}BEGIN[\s>]+ERAF.*END[\s>]+ERAF\S{0,5}/s)
  return after === undefined ? [] : `${before}\n${after}`.split(/\r?\n/).filter((line) => line.trim() !== '')
}

/** `converted`, among the notes of `original` if it replaces that file. A copy does not get them: they may be private. */
export function withNotes(args: Arguments, original: Uint8Array, converted: BytesOrText): BytesOrText {
  const [input, output] = [statusOf(args.positional(0)), statusOf(outputPath(args))]
  const isReplaced = input && output && input.dev === output.dev && input.ino === output.ino
  if (!isReplaced || dearmor(original) === original || notesOf(original).length === 0) return converted
  if (args.has('armor')) return rearmor(original, dearmor(converted))
  warn(`Without --armor, the text around the armor in ${args.positional(0)} is not kept.`)
  return converted
}
