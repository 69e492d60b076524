import { type Bytes, ErafError } from '@eraf/core'
import { checkOptions, concat, toBytes } from '@eraf/core/utils'
import { type KeyInput, type PublicKey, parsePublicKey } from '@eraf/keys'
import { fromHex } from '@eraf/keys/internal/keystore'

const BYTES_OR_HEX = 'Pass bytes, or their hex.'

export const invalidArgument = (reason: string, hint: string): ErafError =>
  new ErafError('invalid_argument', reason, hint)

/** Refuses an option outside its choices, because a typing slip must not pick another curve or address. */
export function oneOf<T extends string | boolean>(name: string, value: T | undefined, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T
  throw invalidArgument(`There is no such ${name}.`, `Use ${choices.join(' or ')}.`)
}

/** A copy of the options as they are at the call. One that is not among `names` is refused. */
export function takeOptions<T extends object>(options: T | undefined, names: readonly (keyof T & string)[]): T {
  checkOptions(options, names)
  return { ...options } as T
}

/** The options of a call that only opens a file, or locks one at a fixed cost. */
export const PASSPHRASE = ['passphrase', 'onProgress'] as const

/** A copy of bytes, or the bytes of hex, of the given length if there is one. `what` names it in the error. */
export function bytesOf(input: Uint8Array | string, what: string, length?: number, hint = BYTES_OR_HEX): Bytes {
  const bytes = typeof input === 'string' ? fromHex(input) : toBytes(input, what)
  if (bytes && bytes.length === (length ?? bytes.length)) return new Uint8Array(bytes)
  throw invalidArgument(`${what} is not ${length ? `${length} bytes` : 'hex'}.`, hint)
}

/** A whole number from `least` to 2^bits - 1. */
export function integerOf(value: number | bigint, what: string, bits: number, least = 0): bigint {
  const isWhole = typeof value === 'bigint' || Number.isSafeInteger(value)
  if (isWhole && value >= least && value < 2n ** BigInt(bits)) return BigInt(value)
  throw invalidArgument(`${what} is not valid.`, `Use a whole number from ${least} to 2^${bits} - 1.`)
}

/** A secp256k1 public key in any form, among them a bare point and Ethereum's x ‖ y without the 04. */
export async function secp256k1Public(key: KeyInput): Promise<PublicKey> {
  const raw = ArrayBuffer.isView(key) ? toBytes(key, 'The key') : fromHex(key)
  if (raw?.length === 20) {
    const hint = 'Get the key from its owner, or from a signature with recoverPublicKey.'
    throw new ErafError('invalid_key', 'This is an address, from which no public key follows.', hint)
  }
  return parsePublicKey(raw?.length === 64 ? concat([Uint8Array.of(4), raw]) : key, { type: 'secp256k1' })
}
