import type { Bytes } from '@eraf/core'
import { copyBytes, invalidArgument, unpooled, zeroing } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { deriveArgon2 } from '#primitives'
import { type Argon2Input, checkCost } from './parameters.js'

export type { Argon2Input }

/** 32 bytes of Argon2, by the fastest implementation available. It enforces no limit on the cost: the caller must. */
export async function argon2(input: Argon2Input): Promise<Bytes> {
  checkOptions(input, ['password', 'salt', 'memoryKiB', 'passes', 'lanes', 'variant', 'version', 'onProgress'])
  checkCost(input)
  const { memoryKiB, passes, lanes, variant = 'argon2id', version = 0x13, onProgress = () => {} } = input
  if (!['argon2id', 'argon2d'].includes(variant) || ![0x10, 0x13].includes(version)) {
    throw invalidArgument(
      'There is no such variant or version of Argon2.',
      'Use argon2id or argon2d, and 0x10 or 0x13.',
    )
  }
  const salt = copyBytes(input.salt, 'The salt')
  if (salt.length < 8) throw invalidArgument('The Argon2 salt is too short.', 'Use 8 bytes or more.')
  return zeroing(copyBytes(input.password, 'The password'), async (password) => {
    onProgress(0)
    const key = unpooled(await deriveArgon2({ password, salt, memoryKiB, passes, lanes, variant, version, onProgress }))
    onProgress(1)
    return key
  })
}
