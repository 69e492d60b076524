// Argon2 in JavaScript. On Node, Bun and Deno, primitives.node.ts takes its place.
import { argon2dAsync, argon2idAsync } from '@noble/hashes/argon2.js'
import type { Argon2Input } from './parameters.js'

export function deriveArgon2({ variant, password, salt, ...options }: Required<Argon2Input>): Promise<Uint8Array> {
  const { memoryKiB: m, passes: t, lanes: p, version, onProgress } = options
  // The caller has enforced its own limit, so the library's is lifted.
  const settings = { m, t, p, version, onProgress, dkLen: 32, maxmem: 2 ** 32 - 1 }
  return (variant === 'argon2d' ? argon2dAsync : argon2idAsync)(password, salt, settings)
}
