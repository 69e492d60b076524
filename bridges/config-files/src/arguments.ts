import { Container, ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'

export function checkContainer(container: Container): void {
  if (container instanceof Container) return
  throw new ErafError('invalid_argument', 'The thing to export is not a Container.', 'Decode or unseal it first.')
}

/** `known` gives each option's possible `typeof`. */
export function checkOptions(options: object, known: Record<string, string[]>): void {
  const hint = `Pass an object with any of ${Object.keys(known).join(', ')}.`
  if (typeof options !== 'object' || options === null) {
    throw new ErafError('invalid_argument', 'The options are not an object.', hint)
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (Object.hasOwn(known, name) && known[name]?.includes(typeof value))) continue
    throw new ErafError('invalid_argument', `The option ${printable(name)} is unknown, or of the wrong type.`, hint)
  }
}
