// What a user should know about a container that a command goes on with.
import { type Container, FIELDS, type Field, SECRET_FIELDS } from '@eraf/core'
import { holdsPrivateKey } from '@eraf/core/utils'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import { warn } from './terminal.js'

export const ROOT_LOST =
  'The file announces a root certificate that it does not hold: the Go SDK lost it, or the file was cut.'
export const GO_ENCRYPTED =
  "The fields look encrypted by the Go SDK, which is unsafe. Convert the file with 'eraf migrate'."

export function isSecret(container: Container, field: Field): boolean {
  return SECRET_FIELDS.includes(field) || holdsPrivateKey(container.get(field))
}

export function warnIfExposed(container: Container): void {
  const secrets = FIELDS.filter((field) => field !== 'signature' && container.has(field) && isSecret(container, field))
  if (secrets.length === 0) return
  warn(`The container is plain, not sealed: whoever has it can read its ${secrets.join(', ')}. Seal it with --to KEY.`)
}

export function warnIfRootLost(container: Container): void {
  if (!container.notices.includes('root_certificate_lost')) return
  warn(`${ROOT_LOST} Add it with 'eraf set FILE --root-certificate F'.`)
}

export function warnIfGoEncrypted(container: Container): void {
  if (looksGoEncrypted(container)) warn(GO_ENCRYPTED)
}

/** No form of a public key is shorter, so an ordinary passphrase does not load the reader of keys. */
const SHORTEST_PUBLIC_KEY = 44

export async function warnIfPublicKey(passphrase: string, subject: string): Promise<void> {
  if (passphrase.length < SHORTEST_PUBLIC_KEY || !(await import('@eraf/keys/parts')).holdsPublicKey(passphrase)) return
  warn(
    `${subject} holds a public key, which is no secret: as a passphrase it protects nothing. Seal to a key with --to.`,
  )
}
