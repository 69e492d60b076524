import type { Bytes } from '@eraf/core'
import { bitString, sequence } from '../der/index.js'
import { damagedKey, ownError } from '../errors.js'
import { Secrets } from '../zeroing.js'
import type { Part } from './part.js'

/** The first bytes of a compressed point. */
const COMPRESSED = [2, 3]

/**
 * The SubjectPublicKeyInfo of a private key, for a caller that cannot wait. It is `undefined` for an encrypted key, and
 * where WebCrypto would have to work it out: in a browser, for a key that does not state its public half.
 */
export function spkiOfPrivateKey(part: Part): Bytes | undefined {
  const secrets = new Secrets()
  try {
    const { type, secret, publicKey: stated } = part.read?.(secrets) ?? {}
    // A view of the part's bytes is left for its owner to zero.
    secrets.keep(secret === undefined || secret.buffer === part.bytes.buffer ? undefined : secret)
    const isCompressed = type?.toLowS !== undefined && COMPRESSED.includes(stated?.[0] as number)
    const raw = (secret && type?.publicKeyNow?.(secret)) ?? (isCompressed ? undefined : stated)
    return type && raw && sequence(type.algorithm, bitString(raw))
  } catch (error) {
    throw ownError(error, damagedKey)
  } finally {
    secrets.wipe()
  }
}
