// The function of primitives.ts, for Node, Bun and Deno: the optional prebuilt Argon2, else the runtime's, else the
// portable one.
import crypto from 'node:crypto'
import { promisify } from 'node:util'
import type { Argon2Input } from './parameters.js'

type Prebuilt = { hashRaw(password: Uint8Array, options: object): Promise<Uint8Array> }
type BuiltIn = (variant: string, options: object, done: (error: Error | null, key: Uint8Array) => void) => void

/**
 * The addon is looked for at run time, because a bundler cannot include its binary. In a bundle, `import.meta.url` may
 * be empty or wrong, so the search also starts at the bundle's file, and at this package beside it.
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

type Derive = (input: Required<Argon2Input>) => Promise<Uint8Array>

function fromPrebuilt({ hashRaw }: Prebuilt): Derive {
  return ({ variant, password, salt, memoryKiB, passes, lanes, version }) => {
    const cost = { memoryCost: memoryKiB, timeCost: passes, parallelism: lanes }
    const algorithm = variant === 'argon2d' ? 0 : 2
    return hashRaw(password, { ...cost, salt, algorithm, version: version === 0x13 ? 1 : 0, outputLen: 32 })
  }
}

const portable: Derive = async (input) => (await import('./primitives.js')).deriveArgon2(input)

/** `undefined` if the runtime has none. Some have the function but not the algorithm, so it is tested once. */
async function fromRuntime(): Promise<Derive | undefined> {
  const builtIn = (crypto as { argon2?: BuiltIn }).argon2
  if (!builtIn) return undefined
  const derive = promisify(builtIn)
  const tiny = { message: 'a', nonce: new Uint8Array(8), memory: 16, passes: 1, parallelism: 1, tagLength: 32 }
  if (!(await derive('argon2id', tiny).catch(() => undefined))) return undefined
  return (input) => {
    const { password: message, salt: nonce, memoryKiB: memory, passes, lanes: parallelism } = input
    if (input.version !== 0x13) return portable(input)
    return derive(input.variant, { message, nonce, memory, passes, parallelism, tagLength: 32 })
  }
}

async function choose(): Promise<Derive> {
  const prebuilt = loadPrebuilt()
  return prebuilt ? fromPrebuilt(prebuilt) : ((await fromRuntime()) ?? portable)
}

let chosen: Promise<Derive> | undefined

export async function deriveArgon2(input: Required<Argon2Input>): Promise<Uint8Array> {
  chosen ??= choose()
  return (await chosen)(input)
}
