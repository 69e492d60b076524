import { ErafError, invalidArgument } from '../errors.js'
import { printable } from '../text/text.js'
import { describe, type Hinted, keyIdOf, type RecipientInfo } from './describe.js'
import type { Recipient } from './recipients.js'

/** A public key or remote key, and what people call it. */
export interface KeyringEntry {
  readonly key: Recipient
  readonly name?: string
}

/** A `Keyring`, or the list to make one from. */
export type KeyringInput = Keyring | readonly (Recipient | KeyringEntry)[]

/**
 * Public keys by key ID, in which `reseal` finds a container's present recipients. It never adds a recipient.
 * But whoever sealed a file can put any key ID in a slot, so hold only keys that you would be willing to seal to.
 */
export class Keyring {
  readonly #entries = new Map<string, KeyringEntry>()
  readonly #base: Keyring | undefined

  /** The keys of `base` count too, and are not copied. Two different keys under one ID are `duplicate_id`. */
  constructor(keys: readonly (Recipient | KeyringEntry)[], base?: Keyring) {
    if (!Array.isArray(keys)) throw notPublicKeys()
    this.#base = base
    for (const item of keys) {
      const { key, name }: KeyringEntry = item?.encapsulate ? { key: item } : (item ?? {})
      const id = typeof key?.encapsulate === 'function' && keyIdOf(key)
      if (!id) throw notPublicKeys()
      const known = this.get(id)
      if (known && !isSameKey(known.key, key)) {
        const names = [known.name, name].filter(Boolean).join(' and ')
        throw new ErafError(
          'duplicate_id',
          `Two different keys have the ID ${id}${names && `: ${names}`}.`,
          'That does not happen by chance. Find out where each came from, and take one out.',
        )
      }
      if (known?.name === undefined) this.#entries.set(id, { key, name })
    }
  }

  /** The entry for one of `inspect`'s recipients. */
  find({ kind, hint }: { kind: number; hint: string }): KeyringEntry | undefined {
    const entry = this.get(hint)
    return entry?.key.kind === kind ? entry : undefined
  }

  /** The entry with this key ID: a public key's in hex, or a remote key's URI. */
  get(id: string): KeyringEntry | undefined {
    return this.#entries.get(id) ?? this.#base?.get(id)
  }
}

export function toKeyring(input: KeyringInput | undefined): Keyring | undefined {
  return input === undefined || input instanceof Keyring ? input : new Keyring(input)
}

/** What `inspect` shows for a slot or key, with the name that the keyring has for it. */
export function describeNamed(slot: Hinted, keyring?: Keyring): RecipientInfo {
  const info = describe(slot)
  const name = keyring?.find(info)?.name
  return name ? { ...info, name: printable(name) } : info
}

function isSameKey(a: Recipient, b: Recipient): boolean {
  return a === b || (a.fingerprint !== undefined && a.fingerprint === b.fingerprint)
}

function notPublicKeys(): ErafError {
  return invalidArgument(
    'The keyring is not a list of public keys with key IDs.',
    'Secret keys, passphrases and private keys belong in `keys`.',
  )
}
