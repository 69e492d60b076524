// What a user must know about a container before a command uses it.
import { type Container, ErafError, type Field, SECRET_FIELDS } from '@eraf/core'
import { holdsPrivateKey } from '@eraf/core/internal'
import { refuseGoCiphertext } from '@eraf/crypto-aesgcm/go'
import { warn } from './terminal.js'

export const ROOT_LOST =
  'The file announces a root certificate that it does not hold: the Go SDK lost it, or the file was cut.'
export const GO_ENCRYPTED =
  "The fields look encrypted by the Go SDK, which is unsafe. Convert the file with 'eraf migrate'."

export function isSecret(container: Container, field: Field): boolean {
  return SECRET_FIELDS.includes(field) || holdsPrivateKey(container.get(field))
}

export function warnIfRootLost(container: Container): void {
  if (!container.notices.includes('root_certificate_lost')) return
  warn(`${ROOT_LOST} Add it with 'eraf set FILE --root-certificate F'.`)
}

export function refuseLostRoot(container: Container): void {
  if (!container.notices.includes('root_certificate_lost')) return
  const hint = "Run 'eraf set FILE' with --root-certificate F, or with --unset root-certificate."
  throw new ErafError('root_certificate_lost', ROOT_LOST, hint)
}

/** Ciphertext must not pass for a value. It is told by its look, so `asIs` lets the user overrule that. */
export function refuseGoEncrypted(container: Container, asIs: boolean | undefined): void {
  if (!asIs) refuseGoCiphertext(container)
}
