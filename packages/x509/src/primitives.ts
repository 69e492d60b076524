// For browsers and edge workers. On Node, Bun and Deno, primitives.node.ts takes its place.
import { equalBytes } from '@eraf/core/utils'
import { bitString, content, oid, parse, sequence } from '@eraf/keys/internal/der'
import { spkiOfPrivateKey as ifKnown, type Part } from '@eraf/keys/parts'
import { ed25519 } from '@noble/curves/ed25519.js'

export { sha1 } from '@noble/hashes/legacy.js'

const ED25519 = '1.3.101.112'

/** WebCrypto cannot derive a public key without waiting, and an Ed25519 key's file does not state it. */
export function spkiOfPrivateKey(part: Part): Uint8Array | undefined {
  // This also refuses a damaged key.
  const known = ifKnown(part)
  if (part.form !== 'PKCS#8') return known
  const [, algorithm, key] = parse(part.bytes).children
  if (!algorithm || !equalBytes(algorithm.bytes, sequence(oid(ED25519)))) return known
  return sequence(algorithm.bytes, bitString(ed25519.getPublicKey(content(parse(content(key))))))
}
