import { type Container, FIELDS } from '@eraf/core'
import { strictText, toBase64 } from '@eraf/core/utils'
import { safeJson } from '../terminal.js'

/** The version and each field that is set: text as a string, anything else as `{ "base64": "…" }`. */
export function toJson(container: Container): string {
  const fields = FIELDS.filter((field) => container.has(field)).map((field) => {
    const bytes = container.get(field)
    return [field, strictText(bytes) ?? { base64: toBase64(bytes) }]
  })
  return `${safeJson({ version: container.version, ...Object.fromEntries(fields) }, 2)}\n`
}
