import { ErafError } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'

const PUBLIC_FORMS = [
  /\bage1[a-z\d]{50}/i,
  /(ssh-|ecdsa-sha2-)[\w@.-]{1,64}\s+AAAA|^\s*AAAA[BCE][\w+/]{40}/,
  /BEGIN [A-Z\d ]{0,20}(PUBLIC KEY|CERTIFICATE)/,
  /did:key:z|^\s*(z6[ML]|zDn|zQ3)[a-zA-Z\d]{45,46}\s*$/,
  /"kty"\s*:\s*"(EC|OKP|RSA|AKP)"/,
]
const PRIVATE_FORMS = /PRIVATE KEY|AGE-SECRET-KEY-|"(d|priv)"\s*:/
const SEQUENCE = 0x30

/** A public key or certificate in DER is one SEQUENCE that starts with another. A private key does not. */
function isPublicDer(bytes: Uint8Array | undefined): boolean {
  if (bytes?.[0] !== SEQUENCE || bytes.length < 44) return false
  const first = bytes[1] as number
  const start = first > 0x80 ? 2 + first - 0x80 : 2
  const length = first > 0x80 ? bytes.subarray(2, start).reduce((value, byte) => value * 256 + byte, 0) : first
  return start + length === bytes.length && bytes[start] === SEQUENCE
}

/** The error for a text that is a public key or a certificate, which is no secret. */
export function publicKeyRefusal(text: string): ErafError | undefined {
  const isPublic = PUBLIC_FORMS.some((form) => form.test(text)) || isPublicDer(fromBase64(text))
  if (!isPublic || PRIVATE_FORMS.test(text)) return undefined
  return new ErafError(
    'public_passphrase',
    'The passphrase is a public key or a certificate, so anyone who has that could open the container.',
    'Seal to it as a public key (--to FILE), or choose a secret passphrase.',
  )
}
