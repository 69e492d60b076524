import { type Container, FIELDS, type Field } from '@eraf/core'
import { decodeText, toBase64 } from '@eraf/core/utils'
import { kebab } from '../interface/arguments.js'
import { UsageError } from '../io/report.js'

const TLS_KEYS: { [F in Field]?: string } = { certificate: 'tls.crt', privateKey: 'tls.key', rootCertificate: 'ca.crt' }
const VALID_NAME = /^(?=.{1,253}$)[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/

function nameFrom(container: Container): string {
  const identifier = decodeText(container.get('identifier').subarray(0, 253)).toLowerCase()
  return VALID_NAME.test(identifier) ? identifier : (identifier.match(/[a-z\d]+/g)?.join('-') ?? 'eraf')
}

/** A Secret. Every value is base64 and the name is checked, so no field's content becomes YAML. */
export function toKubernetesSecret(container: Container, name: string = nameFrom(container)): string {
  if (!VALID_NAME.test(name)) {
    throw new UsageError('Kubernetes does not allow this --name.', 'Use lower-case letters, digits, hyphens and dots.')
  }
  const data = FIELDS.filter((field) => container.has(field)).map(
    (field) => `  ${TLS_KEYS[field] ?? kebab(field)}: "${toBase64(container.get(field))}"`,
  )
  const type = container.has('certificate') && container.has('privateKey') ? 'kubernetes.io/tls' : 'Opaque'
  const head = ['apiVersion: v1', 'kind: Secret', 'metadata:', `  name: "${name}"`, `type: ${type}`]
  return `${[...head, data.length > 0 ? 'data:' : 'data: {}', ...data].join('\n')}\n`
}
