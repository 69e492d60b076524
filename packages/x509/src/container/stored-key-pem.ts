import { type Container, ErafError } from '@eraf/core'
import { isPrivateKey, wipeParts } from '@eraf/keys/parts'
import { writePem } from '@eraf/keys/pem'
import { fileParts } from '../read/parse-certificates.js'
import { noPrivateKey } from './private-key.js'

const LABELS = { 'PKCS#8': 'PRIVATE KEY', 'PKCS#1': 'RSA PRIVATE KEY', 'SEC 1': 'EC PRIVATE KEY' }

// Parsing a key is asynchronous and this is not, so the key is only labelled for what it is.
export function storedKeyPem(container: Container): string {
  if (!container.has('privateKey')) throw noPrivateKey()
  const parts = fileParts(container.get('privateKey'))
  try {
    const [only, another] = parts.filter(isPrivateKey)
    if (!only?.form || another) throw unusableKey()
    return writePem(LABELS[only.form], only.bytes)
  } finally {
    wipeParts(parts)
  }
}

function unusableKey(): ErafError {
  return new ErafError(
    'invalid_key',
    'The privateKey field is not one unencrypted key in a form that other programs read.',
    'Store it again with `eraf set FILE --private-key F` or setCredentials, which convert it.',
  )
}
