import { checkOptions } from '@eraf/core/utils'
import { invalidArgument } from '../errors.js'
import { zeroing } from '../zeroing.js'
import { BUILT_IN } from './built-in.js'
import type { GenerateOptions } from './key-type.js'
import { makePrivateKey, type PrivateKey } from './private-key.js'
import type { PublicKey } from './public-key.js'
import { type KeyTypeName, typeByName } from './registry.js'

/** Both halves of a key. */
export interface KeyPair {
  publicKey: PublicKey
  privateKey: PrivateKey
}

/** Makes a new key pair of a registered type. */
export async function generateKey(name: KeyTypeName, options?: GenerateOptions): Promise<KeyPair> {
  if (typeof name !== 'string') throw invalidArgument('No key type is named.', "Pass one, such as 'ed25519'.")
  const type = typeByName(name)
  // A user's own type may have options of its own.
  const known = name === 'rsa' ? ['bits'] : Object.hasOwn(BUILT_IN, name) ? [] : Object.keys(options ?? {})
  checkOptions(options, known)
  const privateKey = await zeroing(await type.generate({ ...options }), (secret) => makePrivateKey(type, { secret }))
  return { publicKey: privateKey.publicKey, privateKey }
}
