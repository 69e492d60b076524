import { ErafError } from '@eraf/core'

/**
 * Other members may be there, so that a whole request can be passed. A bare value or `block_hash` may not: the caller
 * would get the output of another seed without a word.
 */
export function checkOptions(options: object | undefined, known: string[]): void {
  if (typeof options === 'string' || ArrayBuffer.isView(options)) {
    throw new ErafError('invalid_argument', 'The options are not an object.', `Name each one, as in { ${known[0]} }.`)
  }
  const given: Record<string, unknown> = { ...options }
  for (const [name, value] of Object.entries(given)) {
    const meant = known.find((each) => each.toLowerCase() === name.toLowerCase().replace(/[_-]/g, ''))
    if (meant && value !== undefined && given[meant] === undefined) {
      throw new ErafError('invalid_argument', 'An option is misspelt.', `Write it as ${meant}.`)
    }
  }
}
