// The native twin of primitives.ts: the optional prebuilt Argon2, else the runtime's own, else the portable one.
import crypto from 'node:crypto'
import { promisify } from 'node:util'
import type { Argon2Input } from './argon2-input.js'

type Prebuilt = { hashRaw(password: Uint8Array, options: object): Promise<Uint8Array> }
type BuiltIn = (variant: string, options: object, done: (error: Error | null, key: Uint8Array) => void) => void

/**
 * Found at run time, in a way that no bundler follows: it cannot take in the binary. In a bundle, `import.meta.url` is
 * empty or names the machine that built it, so the search also starts at the bundle, and at this package beside it.
 */
function loadPrebuilt(): Prebuilt | undefined {
  const requireFrom = (file: string): NodeJS.Require => process.getBuiltinModule('node:module').createRequire(file)
  const places = [
    () => import.meta.url,
    () => __filename,
    () => requireFrom(__filename).resolve('@eraf/passphrase'),
    () => requireFrom(import.meta.url).resolve('@eraf/passphrase'),
  ]
  for (const place of places) {
    try {
      const found: Partial<Prebuilt> = requireFrom(place())('@node-rs/argon2')
      if (typeof found.hashRaw === 'function') return found as Prebuilt
    } catch {
      // It is optional, and may be at the next place.
    }
  }
  return undefined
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
