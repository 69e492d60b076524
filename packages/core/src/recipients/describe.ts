// How slots and keys are named in `inspect` and in errors.
import { EMPTY } from '../bytes.js'
import { PASSPHRASE_KIND, SECRET_KEY_KIND } from '../format.js'
import { toHex } from '../text/encodings.js'
import { isPrintable, strictText } from '../text/text.js'
import type { PassphraseCost } from './passphrase-cost.js'

/** One slot of a sealed container. */
export interface RecipientInfo {
  kind: number
  /** Such as `secret-key`, `passphrase` or `x25519`; a user-defined kind in hex. */
  type: string
  /** A secret key's name, a remote key's URI, or a public key's ID in hex. Safe to print; empty if there is none. */
  hint: string
  cost?: PassphraseCost
  /** What the keyring calls the key with this ID. Safe to print. */
  name?: string
}

/** A slot, a recipient or an identity. */
export interface Hinted {
  kind: number
  hint?: Uint8Array
  cost?: PassphraseCost
}

const KIND_NAMES: Record<number, string> = {
  1: 'secret-key',
  2: 'passphrase',
  3: 'rsa',
  5: 'vault',
  6: 'aws-kms',
  16: 'p256',
  17: 'p384',
  18: 'p521',
  22: 'secp256k1',
  32: 'x25519',
  25722: 'xwing',
}

/** The kinds whose hint is text: a secret key's name, or the URI of a key in a service. */
const TEXT_HINTS = [SECRET_KEY_KIND, 5, 6]

export function hexId(id: number): string {
  return `0x${id.toString(16).padStart(4, '0')}`
}

export function describe({ kind, hint = EMPTY, cost }: Hinted): RecipientInfo {
  const text = TEXT_HINTS.includes(kind) || !KIND_NAMES[kind] ? strictText(hint) : undefined
  const safe = text !== undefined && isPrintable(text) ? text : toHex(hint)
  return { kind, type: KIND_NAMES[kind] ?? hexId(kind), hint: safe, ...(cost && { cost }) }
}

/** A key's ID, as `inspect` shows it. It is empty for a secret key, a passphrase and a key without a hint. */
export function keyIdOf(key: Hinted): string {
  return key.kind === SECRET_KEY_KIND || key.kind === PASSPHRASE_KIND ? '' : describe(key).hint
}

export function listRecipients(recipients: readonly RecipientInfo[]): string {
  return recipients.map(({ type, hint, name }) => name ?? (hint ? `${type} (${hint})` : type)).join(', ')
}
