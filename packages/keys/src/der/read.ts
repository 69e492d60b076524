// A small view of what asn1js parses: tags, and slices of the input.
import { type BaseBlock, fromBER } from 'asn1js'
import { damagedKey } from '../errors.js'
import { BIT_STRING, INTEGER, SEQUENCE, withoutLeadingZeros } from './write.js'

export interface Der {
  /** The first identifier byte. */
  tag: number
  /** The whole element. */
  bytes: Uint8Array
  content: Uint8Array
  children: Der[]
}

// Without `copyInput: false`, the parser would keep a copy of the key that we cannot zero.
const OPTIONS = { maxDepth: 32, maxNodes: 20_000, parseEmbedded: false, copyInput: false }

/** The SEQUENCE at the start of the bytes, if there is one. More may follow, as in a TRUSTED CERTIFICATE. */
export function trySequence(bytes: Uint8Array): Der | undefined {
  if (bytes[0] !== SEQUENCE) return undefined
  try {
    const { offset, result } = fromBER(bytes, OPTIONS)
    return offset < 0 ? undefined : view(result, bytes)
  } catch {
    return undefined
  }
}

/** The members of the SEQUENCE that the bytes are. */
export function readSequence(bytes: Uint8Array): Der[] {
  const der = trySequence(bytes)
  if (der?.bytes.length !== bytes.length) throw damagedKey()
  return der.children
}

/** The element, if it is there and has this tag. */
export function expect(der: Der | undefined, tag: number): Der {
  if (der?.tag !== tag) throw damagedKey()
  return der
}

/** The digits of a non-negative INTEGER. */
export function unsigned(der: Der | undefined): Uint8Array {
  const { content } = expect(der, INTEGER)
  if ((content[0] ?? 0x80) & 0x80) throw damagedKey()
  return withoutLeadingZeros(content)
}

/** A non-negative INTEGER. A huge one is inexact or `Infinity`, and so over any limit. */
export function count(der: Der | undefined): number {
  return unsigned(der).reduce((value, digit) => value * 256 + digit, 0)
}

/** The bytes of a BIT STRING with no unused bits. */
export function bits(der: Der | undefined, tag = BIT_STRING): Uint8Array {
  const { content } = expect(der, tag)
  if (content[0] !== 0) throw damagedKey()
  return content.subarray(1)
}

function view(block: BaseBlock, rest: Uint8Array): Der {
  const bytes = rest.subarray(0, block.blockLength)
  const content = bytes.subarray(block.idBlock.blockLength + block.lenBlock.blockLength)
  if (!block.lenBlock.isIndefiniteForm && content.length !== block.lenBlock.length) throw damagedKey()
  const children: Der[] = []
  let at = 0
  for (const child of block.idBlock.isConstructed ? ((block.valueBlock as { value?: BaseBlock[] }).value ?? []) : []) {
    children.push(view(child, content.subarray(at)))
    at += child.blockLength
  }
  return { tag: bytes[0] as number, bytes, content, children }
}
