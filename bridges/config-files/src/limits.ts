import { ErafError } from '@eraf/core'

/** Of a file, and of its text once aliases and variables are expanded. The JSON of a full container fits. */
export const MAX_LENGTH = 8 * 2 ** 20
/** Of lines, members and list items, also once aliases are expanded. */
const MAX_ITEMS = 100_000
/** Of a name, with those that it is nested in. No named field can be longer. */
export const MAX_NAME_LENGTH = 255
/** Of one of the twelve fields. */
export const MAX_FIELD_LENGTH = 65_535
/** YAML's parser makes an object for each token, also for a stray one. */
export const MAX_TOKENS = 250_000
export const MAX_DEPTH = 32
/** Files inside the values of a file, such as a service account's JSON in a Secret. */
export const MAX_INNER_FILES = 64
export const MAX_CREDENTIALS = 16

export function tooLarge(fault: string): ErafError {
  return new ErafError('too_large', `The file is too large: ${fault}.`, 'Copy what you need into a smaller file.')
}

export function checkNameLength(name: string): void {
  if (name.length > MAX_NAME_LENGTH) throw tooLarge('a name has over 255 characters, with those that it is nested in')
}

/** Counts what a file expands to, and refuses it as soon as that passes a limit. */
export class Budget {
  items = 0
  characters = 0

  spend(items: number, characters = 0): void {
    this.items += items
    this.characters += characters
    if (this.items > MAX_ITEMS) throw tooLarge('it has over 100,000 lines, members and list items')
    if (this.characters > MAX_LENGTH) throw tooLarge('its aliases or variables expand to over 8 MiB')
  }

  spendOnLines(text: string): void {
    for (const _ of text.matchAll(/\r\n?|\n/g)) this.spend(1)
  }
}
