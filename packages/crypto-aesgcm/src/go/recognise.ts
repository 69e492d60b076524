// Recognises the Go SDK's ciphertext. It needs no cipher, so a program that only checks loads none.
import { type Container, ErafError, type Field } from '@eraf/core'
import { decodeText, strictText } from '@eraf/core/utils'

export const NONCE_LENGTH = 12
export const TAG_LENGTH = 16

/** The fields that `EncryptEverything` encrypts. */
export const ENCRYPTED_FIELDS: readonly Field[] = [
  'serialNumber',
  'identifier',
  'certificate',
  'privateKey',
  'email',
  'username',
  'token',
  'signature',
  'rootCertificate',
]

/** Whether the fields look like the output of `EncryptEverything`. It is a guess, since such a file has no marker. */
export function looksGoEncrypted(container: Container): boolean {
  const hasNonce = container.get('nonce').length === NONCE_LENGTH
  // This still works after another field was overwritten in clear.
  if (hasNonce && couldBeCiphertext(container.get('certificate'))) return true
  const values = ENCRYPTED_FIELDS.map((field) => container.get(field)).filter((value) => value.length > 0)
  if (values.length === 0 || !values.every(couldBeCiphertext)) return false
  // A binary token or key alone proves nothing; these fields are otherwise text or DER.
  const usuallyReadable: Field[] = ['email', 'username', 'certificate']
  return hasNonce || usuallyReadable.some((field) => container.has(field))
}

/** Throws `go_encrypted` if the container `looksGoEncrypted`. Call it before you hand out or change its values. */
export function refuseGoCiphertext(container: Container): void {
  if (!looksGoEncrypted(container)) return
  throw new ErafError(
    'go_encrypted',
    'The fields look encrypted by the Go SDK, so they hold ciphertext and not the values.',
    'Decrypt them with `eraf migrate FILE --go-key GO_KEY --to KEY -o NEW`, or with decryptGoFields.',
  )
}

function couldBeCiphertext(value: Uint8Array): boolean {
  if (value.length <= TAG_LENGTH || strictText(value) !== undefined) return false
  const [tag, lengthForm, high = 0, low = 0] = value
  const derLength = lengthForm === 0x82 ? high * 256 + low : lengthForm === 0x81 ? high : Infinity
  const isDer = tag === 0x30 && derLength <= value.length
  return !isDer && strictText(value.subarray(0, 4)) !== 'ESIG' && !decodeText(value).includes('-BEGIN ')
}
