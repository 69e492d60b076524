import { type Container, ErafError, FIELDS, type Field } from '@eraf/core'
import { decodeText, toBase64 } from '@eraf/core/utils'
import { checkContainer, checkOptions } from '../arguments.js'
import { kebab } from './variables.js'

export interface SecretOptions {
  /** Made from the identifier unless set. */
  name?: string | undefined
  namespace?: string | undefined
}

export const VERSION_ANNOTATION = 'eraf-version'
const TLS_KEYS: { [F in Field]?: string } = { certificate: 'tls.crt', privateKey: 'tls.key', rootCertificate: 'ca.crt' }
const VALID_NAME = /^(?=.{1,253}$)[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/
const VALID_NAMESPACE = /^(?=.{1,63}$)[a-z\d]([a-z\d-]*[a-z\d])?$/

export const secretKeyOf = (field: Field): string => TLS_KEYS[field] ?? kebab(field)

function nameFrom(container: Container): string {
  const identifier = decodeText(container.get('identifier').subarray(0, 253)).toLowerCase()
  return VALID_NAME.test(identifier) ? identifier : (identifier.match(/[a-z\d]+/g)?.join('-') ?? 'eraf')
}

function notAllowed(what: string, allowed: string): ErafError {
  return new ErafError('invalid_argument', `Kubernetes does not allow this ${what}.`, `Use ${allowed}.`)
}

/** A Secret in YAML. Every value is base64 and the names are checked, so no field's content becomes YAML. */
export function toKubernetesSecret(container: Container, options: SecretOptions = {}): string {
  checkContainer(container)
  checkOptions(options, { name: ['string'], namespace: ['string'] })
  const { name = nameFrom(container), namespace } = options
  if (!VALID_NAME.test(name)) throw notAllowed('name', 'lower-case letters, digits, hyphens and dots')
  if (namespace !== undefined && !VALID_NAMESPACE.test(namespace)) {
    throw notAllowed('namespace', 'up to 63 lower-case letters, digits and hyphens')
  }
  const data = FIELDS.filter((field) => container.has(field)).map(
    (field) => `  ${secretKeyOf(field)}: "${toBase64(container.get(field))}"`,
  )
  const lines = [
    'apiVersion: v1',
    'kind: Secret',
    'metadata:',
    `  name: "${name}"`,
    ...(namespace ? [`  namespace: "${namespace}"`] : []),
    ...(container.version === '0.0.0' ? [] : ['  annotations:', `    ${VERSION_ANNOTATION}: "${container.version}"`]),
    `type: ${container.has('certificate') && container.has('privateKey') ? 'kubernetes.io/tls' : 'Opaque'}`,
    data.length > 0 ? 'data:' : 'data: {}',
    ...data,
  ]
  return `${lines.join('\n')}\n`
}
