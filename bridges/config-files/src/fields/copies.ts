import type { Container, Field } from '@eraf/core'
import { checkContainer } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { CREDENTIAL_FIELDS, textFieldOf } from './names.js'

/** Each named field that one of the twelve repeats, as `password` does the `DB_PASSWORD` of an imported Secret. */
export function findCopies(container: Container): [name: string, field: Field][] {
  checkContainer(container)
  return [...container.named].flatMap(([key, value]) => {
    const byName = textFieldOf({ key })?.field
    const fields = byName && byName !== 'version' ? [byName, ...CREDENTIAL_FIELDS] : CREDENTIAL_FIELDS
    const field = fields.find((each) => container.has(each) && equalBytes(value, container.get(each)))
    return field ? [[key, field]] : []
  })
}
