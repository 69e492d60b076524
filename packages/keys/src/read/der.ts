import { derParts } from './der-parts.js'
import type { TypedKey } from './part.js'
import type { Scratch } from './scratch.js'

export function readDer(bytes: Uint8Array, scratch: Scratch): { is: 'private' | 'public'; read: () => TypedKey }[] {
  return (derParts(bytes) ?? []).flatMap(({ read }) => (read ? { is: 'public', read: () => read(scratch) } : []))
}
