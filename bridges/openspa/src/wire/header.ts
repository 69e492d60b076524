import type { Bytes } from '@eraf/core'
import { concat, randomBytes } from '@eraf/core/utils'
import { checkRange, readUint, writeUint } from './integers.js'

/** The eight bytes in the clear at the start of a datagram, which its signature covers. */
export interface Header {
  type: 'request' | 'response'
  version: 2
  /** From 0 to 255. A response repeats its request's. */
  transactionId: number
  cipherSuite: number
  /** 0 if there is none. */
  adkProof: number
}

export const HEADER_LENGTH = 8
/** The type in the top bit, and the version in the next three. */
const FIRST_BYTE = { request: 0x20, response: 0xa0 }

export const newTransactionId = (): number => readUint(randomBytes(1))

export function writeHeader({ type, transactionId, cipherSuite, adkProof }: Omit<Header, 'version'>): Bytes {
  const start = Uint8Array.of(FIRST_BYTE[type], checkRange(transactionId, 0, 255, 'transactionId'), cipherSuite, 0)
  return concat([start, writeUint(adkProof, 4)])
}

/** `undefined` unless the datagram starts with a header of this type. */
export function readHeader(datagram: Uint8Array, type: Header['type']): Header | undefined {
  const [first, transactionId = 0, cipherSuite = 0] = datagram
  if (datagram.length < HEADER_LENGTH || first !== FIRST_BYTE[type]) return undefined
  return { type, version: 2, transactionId, cipherSuite, adkProof: readUint(datagram.subarray(4, HEADER_LENGTH)) }
}
