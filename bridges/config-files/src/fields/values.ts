// A setting's value as the bytes to store. One that may not be what the file's program would read is refused.
import { ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { listOf, type Setting, shown } from '../setting.js'

/** The error `ambiguous_format`: programs would read the file differently, and no `format` was given. */
export class AmbiguousFormatError extends ErafError {
  /** The formats that can read the file. */
  readonly formats: readonly string[]

  constructor(names: string[], formats: readonly string[]) {
    super(
      'ambiguous_format',
      `Programs read the value of ${listOf(names)} differently: they disagree about \\, #, $, quotes and spaces.`,
      `Say which one reads this file: add --format with one of ${formats.join(', ')}.`,
    )
    this.formats = formats
  }
}

export function refuseAmbiguous(settings: Setting[]): void {
  const names = settings.filter(({ formats }) => formats).map(({ name }) => name)
  if (names.length > 0) throw new AmbiguousFormatError(names, settings.find(({ formats }) => formats)?.formats ?? [])
}

export function bytesOf({ name, value }: Setting, isMisencoded: boolean): Uint8Array {
  // In a file of another encoding, even what happens to be valid UTF-8 is not what was meant.
  if (typeof value === 'string' && (isMisencoded ? /\P{ASCII}/u : /\p{Cs}/u).test(value)) {
    const cause = isMisencoded ? 'is not in UTF-8 or UTF-16' : 'has half a character, which UTF-8 cannot hold'
    const hint = 'Save the file as UTF-8; it may now be in an encoding such as Windows-1252.'
    throw new ErafError('not_text', `The text of ${shown(name)} ${cause}.`, hint)
  }
  return toBytes(value, 'The value')
}

const matches = ({ value, verbatim }: Setting, pattern: RegExp): boolean =>
  !verbatim && typeof value === 'string' && pattern.test(value)

/** By sops, dotenvx or Ansible, which decrypt it before the program sees it. */
export const isEncrypted = (setting: Setting): boolean =>
  matches(setting, /^(?:ENC\[AES256_GCM,|encrypted:[\w+/]{100}|\$ANSIBLE_VAULT;)/)

/** A placeholder, or a value that the program decrypts itself, as with Jasypt. */
export const isPlaceholder = (setting: Setting): boolean =>
  matches(setting, /^(?:ENC[[(]|\{cipher\}|enc:[\w+/]{40})|\$\{enc:|\$\{[\w.:-]{1,100}\}|\{\{[^{}]{1,100}\}\}|<%=/)

export function placeholderWarnings(settings: Setting[]): string[] {
  const names = settings.filter(isPlaceholder).map(({ name }) => name)
  return names.length > 0 ? [`Placeholders and encrypted values were kept as written: ${listOf(names)}.`] : []
}

export const ENCRYPTED = 'Another program has encrypted it: decrypt the file first.'
