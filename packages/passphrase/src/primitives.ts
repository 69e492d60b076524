// The portable path. On Node, an import condition swaps in primitives.node.ts.
import { argon2dAsync, argon2idAsync } from '@noble/hashes/argon2.js'
import type { Argon2Input } from './argon2-input.js'

export function deriveArgon2({ variant, password, salt, ...options }: Required<Argon2Input>): Promise<Uint8Array> {
  const { memoryKiB: m, passes: t, lanes: p, version, onProgress } = options
  // The caller has enforced its own limit, so the library's is lifted.
  const settings = { m, t, p, version, onProgress, dkLen: 32, maxmem: 2 ** 32 - 1 }
  return (variant === 'argon2d' ? argon2dAsync : argon2idAsync)(password, salt, settings)
}
