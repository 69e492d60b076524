// The functions of primitives.ts, for Node, Bun and Deno.
import { createHash } from 'node:crypto'

export { spkiOfPrivateKey } from '@eraf/keys/parts'

export const sha1 = (bytes: Uint8Array): Uint8Array => createHash('sha1').update(bytes).digest()
