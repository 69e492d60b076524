// JSON, YAML and properties. Each has every field under its own name, with no nesting.
import { type Container, ErafError } from '@eraf/core'
import { checkContainer } from '@eraf/core/internal'
import { strictText, toBase64 } from '@eraf/core/utils'
import { stringify as writeProperties } from 'dot-properties'
import { Document, Scalar } from 'yaml'

/** Characters that would act on a terminal, or that an editor would not show. */
const HIDDEN = /[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}\ufffe\uffff]/gu

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
const escapeHidden = (text: string): string => text.replace(HIDDEN, (found) => found.split('').map(escapeUnit).join(''))

export type Value = [name: string, value: string | Uint8Array]

/** Each field as text, or as bytes if it is not text. Beside named fields, the default version is left out. */
export function valuesOf(container: Container): Value[] {
  checkContainer(container)
  const values = container.entries().map(([name, bytes]): Value => [name, strictText(bytes) ?? bytes])
  const isUnused = container.version === '0.0.0' && container.named.size > 0
  return isUnused ? values : [['version', container.version], ...values]
}

/** An object with every field. A value that is not text is `{ "base64": "…" }`. */
export function toJson(container: Container): string {
  const asJson = (value: Value[1]) => (typeof value === 'string' ? value : { base64: toBase64(value) })
  const members = valuesOf(container).map(([name, value]) => [name, asJson(value)])
  return `${escapeHidden(JSON.stringify(Object.fromEntries(members), null, 2))}\n`
}

/** A map with every field. Text that YAML 1.1 or 1.2 would read as another type is in quotes; bytes are `!!binary`. */
export function toYaml(container: Container): string {
  return writeYaml(valuesOf(container))
}

export function writeYaml(values: Value[]): string {
  const members = new Map(values.map(([name, value]) => [name, toScalar(value)]))
  const document = new Document(members, { compat: 'yaml-1.1' })
  return escapeHidden(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }))
}

function toScalar(value: string | Uint8Array): Scalar {
  if (typeof value !== 'string') return Object.assign(new Scalar(toBase64(value)), { tag: 'tag:yaml.org,2002:binary' })
  // Only double quotes have escapes, and show white space at the edge of a line.
  const needsEscapes = /[^\P{Cc}\n]|^\s|[^\S\n]$|[^\S\n]\n|\n\n$|^(?:=|<<)$/u.test(value) || value.search(HIDDEN) >= 0
  return Object.assign(new Scalar(value), needsEscapes && { type: Scalar.QUOTE_DOUBLE })
}

/** A Java .properties file in ASCII, which every version of Java reads alike. A value that is not text is refused. */
export function toProperties(container: Container): string {
  const pairs = valuesOf(container).map(([name, value]) => {
    if (typeof value === 'string') return [name, value]
    const hint = `Use --format json, or leave it out with --omit ${name}.`
    throw new ErafError('not_text', `A properties file cannot hold ${name}, which is not text.`, hint)
  })
  return `${writeProperties(pairs, { keySep: '=', lineWidth: null }).replace(/[^\n -~]/g, escapeUnit)}\n`
}
