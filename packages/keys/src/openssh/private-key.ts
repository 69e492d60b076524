// Reads OpenSSH's private key file (PROTOCOL.key).
import { readUint, unlessRefused } from '@eraf/core/internal'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { fixedWidth } from '../der/index.js'
import { ensure, wrongPassphrase } from '../errors.js'
import type { TypedKey } from '../model/key-type.js'
import { type Part, part } from '../read/part.js'
import { toPkcs1 } from '../read/rsa-numbers.js'
import { readPublic, readType, sshTypeOf } from './public-key.js'
import { WireReader } from './wire.js'

export const MAGIC = utf8('openssh-key-v1\0')

/** The private or public key that the bytes hold, or `undefined` if they are not OpenSSH's. */
export function openSshParts(bytes: Uint8Array, where: string): Part[] | undefined {
  if (sshTypeOf(bytes)) return [part('publicKey', where, { bytes, read: () => readPublic(bytes) })]
  if (!equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) return undefined
  return [unlessRefused(() => keyFilePart(bytes, where)) ?? part('privateKey', where, { bytes, damaged: true })]
}

function keyFilePart(bytes: Uint8Array, where: string): Part {
  const reader = new WireReader(bytes.subarray(MAGIC.length))
  const [cipher, kdf, kdfOptions] = [reader.text(), reader.text(), reader.string()]
  ensure(reader.uint(4) === 1)
  const [publicBlob, section] = [reader.string(), reader.string()]
  if (cipher === 'none') return part('privateKey', where, { bytes, read: () => readSection(section, publicBlob) })
  return part('encryptedKey', where, {
    bytes,
    read: () => readPublic(publicBlob),
    async decrypt(passphrase, onProgress) {
      // This refuses an unknown type before the passphrase is asked for.
      readPublic(publicBlob)
      const { decryptSection } = await import('./cipher.js')
      const encrypted = { cipher, kdf, kdfOptions, section, tag: reader.rest() }
      const plaintext = await decryptSection(encrypted, passphrase, onProgress)
      if (checksMatch(plaintext)) {
        return part('privateKey', where, { bytes: plaintext, read: () => readSection(plaintext, publicBlob) })
      }
      plaintext.fill(0)
      throw wrongPassphrase()
    },
  })
}

/** The private section starts with the same random number twice. */
const checksMatch = (section: Uint8Array): boolean => readUint(section, 0, 4) === readUint(section, 4, 4)

/** The public half that the section repeats is skipped: the secret is checked against the outer one. */
function readSection(section: Uint8Array, publicBlob: Uint8Array): TypedKey {
  ensure(checksMatch(section))
  const key = readPublic(publicBlob)
  const reader = new WireReader(section.subarray(8))
  const type = readType(reader)
  const next = (): Uint8Array => reader.string()
  if (type === 'rsa') {
    return { ...key, secret: toPkcs1({ n: next(), e: next(), d: next(), qi: next(), p: next(), q: next() }) }
  }
  const [point, secret] = [next(), next()]
  return { ...key, secret: type === 'ed25519' ? secret.subarray(0, 32) : fixedWidth(secret, point.length >> 1) }
}
