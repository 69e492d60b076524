import { type Bytes, ErafError } from '@eraf/core'
import { zeroing } from '@eraf/core/internal'
import { sha256 } from '@eraf/core/utils'
import { argon2 } from '@eraf/passphrase/argon2'
import { aesCbcEncryptor } from '../file/ciphers.js'
import type { KdbxLimits } from '../limits.js'
import type { AesKdf, Kdf } from './kdf-parameters.js'

export type OnProgress = (fraction: number) => void

const BLOCK = 16
/** Large enough to be worth a call into the runtime, and still within the processor's cache. */
const ROUNDS_AT_ONCE = 32_768
const MAX_LANES = 255

export function checkCost(kdf: Kdf, limits: KdbxLimits): void {
  const demands: [string, number, number][] =
    kdf.name === 'aes'
      ? [['AES-KDF rounds', kdf.rounds, limits.aesRounds]]
      : [
          ['KiB of Argon2 memory', kdf.memoryKiB, limits.argon2MemoryKiB],
          ['KiB of Argon2 memory times passes', kdf.memoryKiB * kdf.passes, limits.argon2Work],
          ['Argon2 lanes', kdf.lanes, MAX_LANES],
        ]
  for (const [what, asked, most] of demands) {
    if (!(asked > most)) continue
    const hint = "If you trust the file, lower the decryption time in KeePassXC's settings, or raise the limits option."
    throw new ErafError(
      'cost_too_high',
      `The KeePass database asks for ${asked} ${what}, and the limit is ${most}.`,
      hint,
    )
  }
}

/**
 * AES-KDF encrypts each half of the key over and over. So does CBC over zeros, with that half as the IV: every block
 * is the encryption of the one before. That hands the loop to the runtime's AES, both halves side by side.
 */
async function aesKdf(key: Bytes, { seed, rounds }: AesKdf, onProgress?: OnProgress): Promise<Bytes> {
  const encrypt = await aesCbcEncryptor(seed)
  const zeros = new Uint8Array(ROUNDS_AT_ONCE * BLOCK)
  const state = key.slice()
  const advance = async (half: Bytes, count: number) => {
    const blocks = await encrypt(half, zeros.subarray(0, count * BLOCK))
    half.set(blocks.subarray((count - 1) * BLOCK, count * BLOCK))
    blocks.fill(0)
  }
  for (let done = 0; done < rounds; done += ROUNDS_AT_ONCE) {
    onProgress?.(done / rounds)
    const count = Math.min(ROUNDS_AT_ONCE, rounds - done)
    await Promise.all([advance(state.subarray(0, BLOCK), count), advance(state.subarray(BLOCK), count)])
  }
  const derived = sha256([state])
  state.fill(0)
  onProgress?.(1)
  return derived
}

/** Stretches the composite key, and zeroes it. */
export function deriveKey(key: Bytes, kdf: Kdf, onProgress?: OnProgress): Promise<Bytes> {
  return zeroing(key, () => {
    if (kdf.name === 'aes') return aesKdf(key, kdf, onProgress)
    const { name: variant, ...settings } = kdf
    return argon2({ ...settings, variant, password: key, onProgress })
  })
}
