import { invalidArgument } from '../errors.js'
import { zeroing } from '../runtime/fallback.js'
import { BUILT_IN } from './built-in.js'
import type { GenerateOptions } from './key-type.js'
import { checkOptions } from './options.js'
import { makePrivateKey, type PrivateKey } from './private-key.js'
import type { PublicKey } from './public-key.js'
import { type KeyTypeName, typeByName } from './registry.js'

const MIN_RSA_BITS = 2048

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
  checkOptions(options ?? undefined, Object.hasOwn(BUILT_IN, name) ? ['bits'] : undefined)
  if (name !== 'rsa' && Object.hasOwn(BUILT_IN, name) && !((options?.bits ?? MIN_RSA_BITS) >= MIN_RSA_BITS)) {
    throw invalidArgument(`A ${name} key has one size, and bits is for RSA.`, 'Name the curve that you want instead.')
  }
  const privateKey = await zeroing(await type.generate({ ...options }), (secret) => makePrivateKey(type, { secret }))
  return { publicKey: privateKey.publicKey, privateKey }
}
