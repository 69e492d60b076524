// neo-go-evm's keys and verification scripts.
import '@eraf/keys/secp256k1'
import type { Bytes } from '@eraf/core'
import { inRange, invalidArgument } from '@eraf/core/internal'
import { concat, toHex } from '@eraf/core/utils'
import type { KeyInput } from '@eraf/keys'
import { hash160 } from '../addresses/hash160.js'
import { bytesOf } from '../arguments.js'
import { secp256k1Public } from '../keys.js'

export { fromEvmNep2 as fromNep2, toEvmNep2 as toNep2 } from '../key-files/nep2.js'

const MAX_KEYS = 21

function checkCount(count: number): number {
  if (inRange(count, 1, MAX_KEYS)) return count
  throw invalidArgument('The number of keys is out of range.', `Use 1 to ${MAX_KEYS} keys.`)
}

/** The script that one key signs for. */
export async function signatureScript(key: KeyInput): Promise<Bytes> {
  return concat([Uint8Array.of(0), (await secp256k1Public(key)).toRaw({ compressed: true })])
}

/** The script that any `m` of the keys sign for. Their order does not matter. */
export async function multisigScript(keys: readonly KeyInput[], m: number): Promise<Bytes> {
  if (!Array.isArray(keys)) throw invalidArgument('The keys are not a list.', 'Pass an array of keys, and then m.')
  const count = checkCount(keys.length)
  if (!inRange(m, 1, count)) throw invalidArgument('The threshold is out of range.', `Use 1 to ${count}.`)
  const parsed = await Promise.all(Array.from(keys, secp256k1Public))
  // The hex of an uncompressed point sorts by x, then y.
  const byPoint = new Map(parsed.map((key) => [toHex(key.toRaw()), key.toRaw({ compressed: true })]))
  if (byPoint.size < count) throw invalidArgument('A key is listed twice, so it would count twice.', 'List each once.')
  return concat([Uint8Array.of(m, count), ...[...byPoint.keys()].sort().map((point) => byPoint.get(point) as Bytes)])
}

/** The 20-byte hash of a script, given as bytes or hex. */
export function scriptHash(script: Uint8Array | string): Bytes {
  return hash160(bytesOf(script, 'The script'))
}

/** The usual `m` for this many keys: more than two thirds. */
export function defaultThreshold(count: number): number {
  return count - Math.floor((checkCount(count) - 1) / 3)
}

/** The `m` that is more than half of this many keys. */
export function majorityThreshold(count: number): number {
  return count - Math.floor((checkCount(count) - 1) / 2)
}
