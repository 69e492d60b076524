// The text around armor, for commands that convert a container and may write over it.
import { type BytesOrText, dearmor } from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { statusOf } from '../../io/file-status.js'
import { type OutputFlags, outputPath } from './output.js'

/** The lines of an armored file that are neither armor nor blank. */
export function notesOf(file: Uint8Array): string[] {
  const [before = '', after] = decodeText(file).split(/\S{0,5}BEGIN[\s>]+ERAF.*END[\s>]+ERAF\S{0,5}/s)
  return after === undefined ? [] : `${before}\n${after}`.split(/\r?\n/).filter((line) => line.trim() !== '')
}

/** `converted`, in armor among the notes of `original` if it replaces that file. A copy does not get them: they may be private. */
export function withNotes(
  args: OutputFlags & { file: string },
  original: Uint8Array,
  converted: BytesOrText,
): BytesOrText {
  const [input, output] = [statusOf(args.file), statusOf(outputPath(args))]
  const isReplaced = input && output && input.dev === output.dev && input.ino === output.ino
  if (!isReplaced || dearmor(original) === original || notesOf(original).length === 0) return converted
  return rearmor(original, dearmor(converted))
}
