import { ErafError } from '@eraf/core'
import type { Arguments } from '../interface/arguments.js'
import type { OptionName } from '../interface/options.js'

/** A flag's text that goes into a file. Node has already put U+FFFD in place of any bytes that were not UTF-8. */
export function keptText(args: Arguments, name: OptionName): string | undefined {
  const text = args.text(name)
  if (!text?.includes('\ufffd')) return text
  throw new ErafError(
    'not_text',
    `The value of --${name} is not valid UTF-8 text: a character in it was lost (U+FFFD).`,
    `Set the terminal's or script's encoding to UTF-8${args.accepts('raw') ? ', or store exact bytes with --raw FIELD=F' : ''}.`,
  )
}
