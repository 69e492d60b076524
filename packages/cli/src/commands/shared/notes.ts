// The text around armor, for commands that convert a container and may write over it.
import { type BytesOrText, dearmor } from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { fileId } from '../../io/input.js'

/** Whether an armored file has text outside its armor. */
function hasNotes(file: Uint8Array): boolean {
  const parts = decodeText(file).split(/\S{0,5}BEGIN[\s>]+ERAF.*END[\s>]+ERAF\S{0,5}/s)
  return dearmor(file) !== file && parts.length > 1 && parts.join('').trim() !== ''
}

/** `converted`, among the notes of `original` if it replaces that file. A copy gets none: they may be private. */
export function withNotes(file: string, output: string, original: Uint8Array, converted: BytesOrText): BytesOrText {
  const isReplaced = file !== '-' && output !== '-' && fileId(file) !== undefined && fileId(file) === fileId(output)
  return isReplaced && hasNotes(original) ? rearmor(original, dearmor(converted)) : converted
}
