import { Container, ErafError, FIELDS, type Field } from '@eraf/core'
import { fromBase64, strictText, toBase64 } from '@eraf/core/utils'
import { safeJson } from '../io/terminal.js'

/** The version and each field that is set: text as a string, anything else as `{ "base64": "…" }`. */
export function toJson(container: Container): string {
  const fields = FIELDS.filter((field) => container.has(field)).map((field) => {
    const bytes = container.get(field)
    return [field, strictText(bytes) ?? { base64: toBase64(bytes) }]
  })
  return `${safeJson({ version: container.version, ...Object.fromEntries(fields) }, 2)}\n`
}

/** Reads what `toJson` wrote, or returns `undefined` for other text. */
export function fromJson(text: string): Container | undefined {
  const { version, ...fields } = parseObject(text)
  const isOurs = Object.keys(fields).every((name) => FIELDS.includes(name as Field))
  if (typeof version !== 'string' || !isOurs) return undefined
  const container = new Container({ version })
  for (const [field, value] of Object.entries(fields)) {
    const { base64 } = (value ?? {}) as { base64?: unknown }
    const content = typeof value === 'string' ? value : typeof base64 === 'string' ? fromBase64(base64) : undefined
    if (content === undefined) {
      const hint = 'Write text in quotes, and bytes as { "base64": "..." }.'
      throw new ErafError('malformed', `The ${field} is neither text nor base64.`, hint)
    }
    container.set(field as Field, content)
  }
  return container
}

function parseObject(text: string): Record<string, unknown> {
  try {
    return text.trimStart().startsWith('{') ? JSON.parse(text) : {}
  } catch {
    return {}
  }
}
