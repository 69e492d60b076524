import { ErafError } from '@eraf/core'

/** Room for the JSON of a full container in which every byte needs an escape. */
export const MAX_LENGTH = 8 * 2 ** 20
/** Of lines, members and list items. It bounds the parsers' memory, and what YAML's aliases may expand to. */
export const MAX_ITEMS = 100_000
/** Of one value in a .env file, which its parser holds as a list of characters. */
export const MAX_VALUE_LENGTH = 2 ** 20
/** Of YAML's own lexer, which also sees what is no line or item: each stray token becomes an error object. */
export const MAX_TOKENS = 250_000
export const MAX_DEPTH = 32
/** Files inside the values of a file, such as a service account's JSON in a Secret. */
export const MAX_INNER_FILES = 64
export const MAX_CREDENTIALS = 16

export function tooLarge(fault: string): ErafError {
  return new ErafError('too_large', `The file is too large: ${fault}.`, 'Copy what you need into a smaller file.')
}

/** Counts work against `MAX_ITEMS`, over a file and the files inside it. */
export class Budget {
  #left = MAX_ITEMS

  spend(items = 1): void {
    this.#left -= items
    if (this.#left < 0) throw tooLarge('it has over 100,000 lines, members and list items')
  }

  /** Before a parser sees the text. */
  spendOn(text: string): void {
    for (const _ of text.matchAll(/[\r\n]+|[,[{]|[-?][ \t]/g)) this.spend()
  }
}
