import { type Container, FIELDS, type Field } from '@eraf/core'
import { strictText, toBase64 } from '@eraf/core/utils'
import { kebab } from '../interface/arguments.js'

export const variableName = (field: Field): string => `ERAF_${kebab(field).replaceAll('-', '_').toUpperCase()}`

/** A variable holds only text without NUL, so any other value goes in base64 under a name that says so. */
export function variablesOf(container: Container, fields: readonly Field[]): Record<string, string> {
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

/** Inside single quotes a POSIX shell gives no character a meaning, but for the quote itself. */
export function toEnv(container: Container): string {
  return Object.entries(variablesOf(container, FIELDS))
    .map(([name, value]) => `export ${name}='${value.replaceAll("'", "'\\''")}'\n`)
    .join('')
}
