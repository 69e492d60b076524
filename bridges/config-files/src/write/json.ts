import { type Container, FIELDS } from '@eraf/core'
import { strictText, toBase64 } from '@eraf/core/utils'
import { checkContainer } from '../arguments.js'

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

/** The version and each field that is set: text as a string, anything else as `{ "base64": "…" }`. */
export function toJson(container: Container): string {
  checkContainer(container)
  const fields = FIELDS.filter((field) => container.has(field)).map((field) => {
    const bytes = container.get(field)
    return [field, strictText(bytes) ?? { base64: toBase64(bytes) }]
  })
  const json = JSON.stringify({ version: container.version, ...Object.fromEntries(fields) }, null, 2)
  // So that no character acts on a terminal.
  return `${json.replace(/[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu, (found) => found.split('').map(escapeUnit).join(''))}\n`
}
