import { type Container, ErafError, reservedName } from '@eraf/core'
import { checkContainer, invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'

/** The options of `selectFields`. */
export interface Selection {
  /** Each new name with the field that gets it, as in `{ DB_PASSWORD: 'password' }`. */
  rename?: Readonly<Record<string, string>> | undefined
  /** The fields to leave out. */
  omit?: readonly string[] | undefined
}

/** A copy to export, with some fields renamed or left out. A field that is not there is `missing_field`. */
export function selectFields(container: Container, selection: Selection): Container {
  checkContainer(container)
  checkOptions(selection, ['rename', 'omit'])
  const { rename = {}, omit = [] } = selection
  const copy = container.clone()
  for (const field of [...Object.values(rename), ...omit]) {
    // The name is not repeated, since it may be the secret itself, typed in its field's place.
    if (!container.getAny(field)) {
      const hint = "Run 'eraf inspect FILE' with a key to see the names of its fields."
      throw new ErafError('missing_field', 'The container lacks a field that is to be renamed or left out.', hint)
    }
    copy.deleteAny(field)
  }
  for (const [name, field] of Object.entries(rename)) {
    const value = container.getAny(field) as Uint8Array
    if (name !== 'version' && copy.getAny(name)) {
      throw new ErafError('duplicate_name', `The container already has ${name}.`, `Leave that out with --omit ${name}.`)
    }
    if (value.length === 0 && reservedName(name)) {
      throw invalidArgument(`The ${name} cannot be empty, and ${field} is.`, 'Use another name.')
    }
    copy.setAny(name, value)
  }
  return copy
}
