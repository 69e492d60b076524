import { type Container, ErafError } from '@eraf/core'
import { writePem } from '@eraf/keys/pem'
import { children, isInteger, isSequence, parse, reading } from '../certificate/asn1.js'
import { readBlocks } from '../read/blocks.js'
import { noPrivateKey } from './private-key.js'

// Parsing a key is asynchronous and this is not, so the key is only labelled for what it is.
export function storedKeyPem(container: Container): string {
  if (!container.has('privateKey')) throw noPrivateKey()
  const keys = readBlocks(container.get('privateKey')).filter(({ kind }) => kind === 'privateKey')
  try {
    const [only, another] = keys
    if (!only || another) throw unusableKey()
    const [version, second] = reading(() => children(parse(only.der)), unusableKey)
    if (!isInteger(version)) throw unusableKey()
    return writePem(`${isSequence(second) ? '' : isInteger(second) ? 'RSA ' : 'EC '}PRIVATE KEY`, only.der)
  } finally {
    for (const { der } of keys) der.fill(0)
  }
}

function unusableKey(): ErafError {
  return new ErafError(
    'invalid_key',
    'The privateKey field is not one unencrypted key in a form that other programs read.',
    'Store it again with `eraf set FILE --private-key F` or setCredentials, which convert it.',
  )
}
