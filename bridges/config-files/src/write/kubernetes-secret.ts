import { type Container, ErafError, reservedName } from '@eraf/core'
import { checkContainer, invalidArgument } from '@eraf/core/internal'
import { checkOptions, decodeText, toBase64 } from '@eraf/core/utils'
import { findCopies } from '../fields/copies.js'
import { CREDENTIAL_FIELDS } from '../fields/names.js'
import { fileNameOf, nameTaken, VERSION_ANNOTATION } from './file-names.js'

/** The options of `toKubernetesSecret`. */
export interface SecretOptions {
  /** Made from the identifier unless set. */
  name?: string | undefined
  namespace?: string | undefined
}

const MAX_KEY_LENGTH = 253
const VALID_NAME = /^(?=.{1,253}$)[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/
const VALID_NAMESPACE = /^(?=.{1,63}$)[a-z\d]([a-z\d-]*[a-z\d])?$/

function nameFrom(container: Container): string {
  const identifier = decodeText(container.get('identifier').subarray(0, 253)).toLowerCase()
  return VALID_NAME.test(identifier) ? identifier : (identifier.match(/[a-z\d]+/g)?.join('-') ?? 'eraf')
}

function notAllowed(what: string, allowed: string): ErafError {
  return invalidArgument(`Kubernetes does not allow this ${what}.`, `Use ${allowed}.`)
}

/** A Secret in YAML. Every value is base64 and the names are checked, so no field's content becomes YAML. */
export function toKubernetesSecret(container: Container, options: SecretOptions = {}): string {
  checkContainer(container)
  checkOptions(options, ['name', 'namespace'])
  const { name = nameFrom(container), namespace } = options
  if (!VALID_NAME.test(name)) throw notAllowed('name', 'lower-case letters, digits, hyphens and dots')
  if (namespace !== undefined && !VALID_NAMESPACE.test(namespace)) {
    throw notAllowed('namespace', 'up to 63 lower-case letters, digits and hyphens')
  }
  const data = dataOf(container).map(([key, value]) => `  ${key}: "${toBase64(value)}"`)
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

/** A Secret that was imported has `DB_PASSWORD` both by that name and as the password. Only the first is written. */
function dataOf(container: Container): [key: string, value: Uint8Array][] {
  // A Secret of the type for TLS must have tls.crt and tls.key.
  const copies: string[] = findCopies(container).flatMap(([, field]) =>
    CREDENTIAL_FIELDS.includes(field) ? [] : field,
  )
  return container.entries().flatMap(([field, value]) => {
    const key = fileNameOf(field)
    if (reservedName(field)) {
      if (!reservedName(key) && container.named.has(key)) throw nameTaken(key)
      return copies.includes(field) ? [] : [[key, value]]
    }
    if (key.length > MAX_KEY_LENGTH)
      throw new ErafError('too_large', 'Kubernetes allows no key of over 253 characters.', 'Rename it with --env.')
    // In quotes where YAML would read a number or a switch.
    return [[/^(?:\d|(?:true|false|null|y|n|yes|no|on|off)$)/i.test(key) ? `"${key}"` : key, value]]
  })
}
