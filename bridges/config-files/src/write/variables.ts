import { type Container, FIELDS, type Field } from '@eraf/core'
import { strictText, toBase64 } from '@eraf/core/utils'
import { checkContainer } from '../arguments.js'

export const kebab = (field: Field): string => field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

/** A field's variable, as in `ERAF_PRIVATE_KEY`. */
export const variableName = (field: Field): string => `ERAF_${kebab(field).replace('-', '_').toUpperCase()}`

/** `ERAF_VERSION` and the fields that are set. What is not text, or holds NUL, is in base64 under `…_BASE64`. */
export function toVariables(container: Container, fields: readonly Field[] = FIELDS): Record<string, string> {
  checkContainer(container)
  const variables: Record<string, string> = { ERAF_VERSION: container.version }
  for (const field of fields) {
    if (!container.has(field)) continue
    const text = strictText(container.get(field))
    if (text === undefined || text.includes('\0'))
      variables[`${variableName(field)}_BASE64`] = toBase64(container.get(field))
    else variables[variableName(field)] = text
  }
  return variables
}
