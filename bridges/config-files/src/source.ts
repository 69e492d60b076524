import { type BytesOrText, ErafError } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { decodeText, toBytes } from '@eraf/core/utils'
import { MAX_LENGTH, tooLarge } from './limits.js'

export interface Source {
  text: string
  /** Some bytes are not UTF-8 or UTF-16. That does no harm in a comment, so only such a value is refused. */
  isMisencoded: boolean
}

export function readSource(input: BytesOrText): Source {
  const bytes = toBytes(input, 'The file')
  if (bytes.length > MAX_LENGTH) throw tooLarge('it has over 8 MiB')
  const text = withoutFences(decodeText(bytes))
  if (text.includes('\0'))
    throw new ErafError('not_text', 'The file is not UTF-8, or UTF-16 with its mark.', 'Save it as UTF-8.')
  return { text, isMisencoded: unlessRefused(() => decodeText(bytes, { fatal: true })) === undefined }
}

/** Drops the fences of a code block, as copied from a page or a chat. The lines keep their numbers. */
export function withoutFences(text: string): string {
  const opening = /^\s*```\w*(?=\r?\n)/.exec(text)?.[0]
  const rest = text.trimEnd()
  return opening && rest.endsWith('\n```') ? rest.slice(opening.length, -3) : text
}
