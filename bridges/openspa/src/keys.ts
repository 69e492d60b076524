import { ErafError } from '@eraf/core'
import { type KeyInput, type PrivateKey, type PublicKey, parsePublicKey, withPrivateKey } from '@eraf/keys'
import type { Suite } from './suites/suite.js'

/** Our key, and the peer's with the name of its option. */
export interface GivenKeys {
  key: KeyInput | undefined
  peer: KeyInput | undefined
  peerOption: string
}

export function requireKey({ name, keyType }: Suite, key: PrivateKey | PublicKey | undefined, option: string): void {
  if (keyType === undefined || key?.type === keyType) return
  const reason = `The suite ${name} needs ${option}, a key of type ${keyType}${key ? ` and not ${key.type}` : ''}.`
  throw new ErafError('invalid_key', reason, 'Give such a key, or a container that holds one.')
}

/** Lends `use` whichever of the two keys were given. Both are read at the call. */
export async function withKeys<T>(
  { key, peer }: GivenKeys,
  use: (key: PrivateKey | undefined, peer: PublicKey | undefined) => Promise<T>,
): Promise<T> {
  const reading = peer === undefined ? undefined : parsePublicKey(peer)
  // If our own key is refused first, this promise is never awaited, and its rejection must not crash the program.
  reading?.catch(() => {})
  if (key === undefined) return use(undefined, await reading)
  return withPrivateKey(key, async (own) => use(own, await reading))
}
