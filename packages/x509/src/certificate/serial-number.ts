// A serial number is spelled in lower-case hex of whole bytes. A negative one, which old CAs wrote, has a minus.
import { invalidArgument } from '@eraf/core/internal'
import { fromHex, toHex } from '@eraf/core/utils'
import { element, type Pieces, TAG } from '@eraf/keys/internal/der'

/** From the content of an INTEGER. */
export function readSerialNumber(content: Uint8Array): string {
  return spell(BigInt.asIntN(8 * content.length, BigInt(`0x0${toHex(content)}`)))
}

/** A serial number as OpenSSL, Windows or a browser prints it, spelled as `Certificate.serialNumber`. */
export const parseSerialNumber = (text: string): string => spell(numberIn(text))

/** The hex of its bytes without a sign, as in `ff` for `-01`. A positive number stays as it is. */
export const unsignedSerial = (text: string): string => spell(BigInt(`0x${contentOf(numberIn(text))}`))

/** As an INTEGER. */
export const writeSerialNumber = (text: string): Pieces =>
  element(TAG.INTEGER, fromHex(contentOf(numberIn(text))) as Uint8Array)

/** In hex: two's complement, with room for the sign bit. */
function contentOf(value: bigint): string {
  const length = 1 + Math.floor((value < 0n ? ~value : value).toString(2).length / 8)
  const hex = BigInt.asUintN(8 * length, value).toString(16)
  return hex.padStart(2 * length, '0')
}

function numberIn(text: string): bigint {
  // OpenSSL prints `serial=-01`, `-0x1` and `(Negative)7f:01`, and `eraf list --csv` prints `0x-01`.
  const bare = String(text).replace(/^\s*serial=|[\s:\u200e]/gi, '')
  const [, minus, digits] = /^(?:0x)?(-|\(negative\))?(?:0x)?([\da-f]{1,64})$/i.exec(bare) ?? []
  if (digits) return BigInt(`0x${digits}`) * (minus ? -1n : 1n)
  throw invalidArgument('A serial number is not hexadecimal.', 'Give it as `eraf list` or OpenSSL prints it.')
}

function spell(value: bigint): string {
  if (value < 0n) return `-${spell(-value)}`
  const hex = value.toString(16)
  return hex.length % 2 ? `0${hex}` : hex
}
