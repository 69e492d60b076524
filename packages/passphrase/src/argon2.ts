import type { Bytes } from '@eraf/core'
import { invalidArgument, unpooled } from '@eraf/core/internal'
import { checkOptions, toBytes } from '@eraf/core/utils'
import { deriveArgon2 } from '#primitives'
import type { Argon2Input } from './argon2-input.js'
import { checkCost } from './cost.js'

export type { Argon2Input }

/** 32 bytes of Argon2, by the fastest implementation at hand. It enforces no limit on the cost: the caller must. */
export async function argon2(input: Argon2Input): Promise<Bytes> {
  checkOptions(input, ['password', 'salt', 'memoryKiB', 'passes', 'lanes', 'variant', 'version', 'onProgress'])
  checkCost(input)
  const { variant = 'argon2id', version = 0x13, onProgress = () => {} } = input
  if (!(input.salt?.length >= 8)) {
    throw invalidArgument('The Argon2 salt is too short.', 'Use 8 bytes or more.')
  }
  // Copies, since they are read after a wait.
  const [password, salt] = [
    new Uint8Array(toBytes(input.password, 'The password')),
    new Uint8Array(toBytes(input.salt, 'The salt')),
  ]
  try {
    onProgress(0)
    const key = unpooled(await deriveArgon2({ ...input, password, salt, variant, version, onProgress }))
    onProgress(1)
    return key
  } finally {
    password.fill(0)
  }
}
