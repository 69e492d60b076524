import { readOptions } from '@eraf/core/internal'
import { zeroing } from '../buffers.js'
import { invalidArgument } from '../errors.js'
import { BUILT_IN } from './built-in.js'
import type { GenerateOptions } from './key-type.js'
import { PrivateKey } from './private-key.js'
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
  // A type that a user registered may take any options.
  const known = name === 'rsa' ? ['bits'] : Object.hasOwn(BUILT_IN, name) ? [] : Object.keys(options ?? {})
  const secret = await type.generate(readOptions(options, known))
  const privateKey = await zeroing(secret, () => PrivateKey.fromRaw({ type, secret }))
  return { publicKey: privateKey.publicKey, privateKey }
}
