// The native twin of primitives.ts: the optional prebuilt Argon2, else the runtime's own, else the portable one.
import crypto from 'node:crypto'
import { createRequire } from 'node:module'
import { promisify } from 'node:util'
import type { Argon2Input } from './argon2.js'

type Prebuilt = { hashRaw(password: Uint8Array, options: object): Promise<Uint8Array> }
type BuiltIn = (variant: string, options: object, done: (error: Error | null, key: Uint8Array) => void) => void

function loadPrebuilt(): Prebuilt | undefined {
  try {
    // Required at run time, so that a bundler does not try to take in the binary.
    return createRequire(import.meta.url)('@node-rs/argon2')
  } catch {
    return undefined
  }
}

export async function deriveArgon2(input: Required<Argon2Input>): Promise<Uint8Array> {
  const { variant, password, salt, memoryKiB, passes, lanes, version } = input
  const prebuilt = loadPrebuilt()
  if (prebuilt) {
    const cost = { memoryCost: memoryKiB, timeCost: passes, parallelism: lanes }
    const algorithm = variant === 'argon2d' ? 0 : 2
    return prebuilt.hashRaw(password, { ...cost, salt, algorithm, version: version === 0x13 ? 1 : 0, outputLen: 32 })
  }
  const builtIn = (crypto as { argon2?: BuiltIn }).argon2
  if (builtIn && version === 0x13) {
    const options = { message: password, nonce: salt, memory: memoryKiB, passes, parallelism: lanes, tagLength: 32 }
    // Some runtimes have the function and lack the algorithm.
    const key = await promisify(builtIn)(variant, options).catch(() => undefined)
    if (key) return key
  }
  return (await import('./primitives.js')).deriveArgon2(input)
}
