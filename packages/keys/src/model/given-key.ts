import type { MaybePromise } from '@eraf/core'
import { type KeyInput, type ParseOptions, parsePrivateKey } from '../read/parse.js'
import type { PrivateKey } from './private-key.js'

/**
 * Calls `use` with the private key in any unencrypted form or container. If it had to be parsed, it is wiped afterwards.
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
