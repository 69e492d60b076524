import { type Container, FIELDS, type Field } from '@eraf/core'
import { toVariables as variablesOf } from '@eraf/core/variables'
import { checkContainer } from '../arguments.js'

/** The `env` of a child process: the named fields, and the twelve or those of them in `fields`. */
export function toVariables(container: Container, fields: readonly Field[] = FIELDS): Record<string, string> {
  checkContainer(container)
  return variablesOf(container, { omit: FIELDS.filter((field) => container.has(field) && !fields.includes(field)) })
}
