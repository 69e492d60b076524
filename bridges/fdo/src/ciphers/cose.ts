// The parts of COSE (RFC 9052) that FDO's messages have.
import { Tagged } from 'cborg'
import { isBytes, readCbor } from '../cbor.js'
import { badMessage } from '../errors.js'

export const ALGORITHM = 1
const CRITICAL = 2
export const IV = 5

type Header = Map<unknown, unknown>

/** A COSE array: two headers, the content and, in a Mac0, the MAC. */
export interface Structure {
  /** As it was sent, which is what is authenticated. */
  protectedBytes: Uint8Array
  protectedHeader: Header
  header: Header
  content: Uint8Array
  mac: unknown
}

/** The cipher decides the tag. A reader that let the message decide could be handed one without its MAC. */
export function untag(message: Uint8Array, tag: number): unknown {
  const item = readCbor(message)
  if (item === undefined) throw badMessage('is not one whole CBOR item')
  if (!(item instanceof Tagged) || item.tag !== tag) throw badMessage(`lacks the tag ${tag} that its cipher calls for`)
  return item.value
}

export function readStructure(item: unknown, length: 3 | 4): Structure {
  const [protectedBytes, header, content, mac]: unknown[] = Array.isArray(item) && item.length === length ? item : []
  if (isBytes(protectedBytes) && header instanceof Map && isBytes(content)) {
    const protectedHeader = protectedBytes.length === 0 ? new Map() : readCbor(protectedBytes)
    if (protectedHeader instanceof Map && !protectedHeader.has(CRITICAL)) {
      return { protectedBytes, protectedHeader, header, content, mac }
    }
  }
  throw badMessage('is not laid out as its cipher requires')
}

export function requireAlgorithm(header: Header, algorithm: number): void {
  if (header.get(ALGORITHM) !== algorithm) throw badMessage("names another algorithm than the session's")
}

export function readIv(header: Header, length: number): Uint8Array {
  const iv = header.get(IV)
  if (isBytes(iv) && iv.length === length) return iv
  throw badMessage(`has no IV of ${length} bytes`)
}
