import type { MaybePromise } from '@eraf/core'
import { type KeyInput, type ParseOptions, parsePrivateKey } from '../read/parse.js'
import type { PrivateKey } from './private-key.js'

/**
 * Lends `use` a private key, given in any unencrypted form or as a container. One that had to be read is wiped after.
 */
export async function withPrivateKey<T>(
  given: KeyInput,
  use: (key: PrivateKey) => MaybePromise<T>,
  options?: ParseOptions,
): Promise<T> {
  const inPair = (given as { privateKey?: unknown } | undefined)?.privateKey
  const key = await parsePrivateKey(given, options)
  try {
    return await use(key)
  } finally {
    if (key !== given && key !== inPair) key.wipe()
  }
}
