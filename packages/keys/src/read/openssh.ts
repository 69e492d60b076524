// OpenSSH's public keys (RFC 4253, 5656 and 8709) and its private key file (PROTOCOL.key).
import { concat, equalBytes, fromBase64, strictText, utf8 } from '@eraf/core/utils'
import { bytesToNumberBE, numberToVarBytesBE } from '@noble/curves/utils.js'
import { integer, sequence, withoutLeadingZeros } from '../der/write.js'
import { damagedKey, ownError, unsupported, wrongPassphrase } from '../errors.js'
import { typeByName } from '../model/registry.js'
import type { Found, Scratch, TypedKey } from './found.js'
import { WireReader } from './wire-reader.js'

const MAGIC = /* @__PURE__ */ utf8('openssh-key-v1\0')
const CURVES = new Map([
  ['ecdsa-sha2-nistp256', 'p256'],
  ['ecdsa-sha2-nistp384', 'p384'],
  ['ecdsa-sha2-nistp521', 'p521'],
])
const MAX_NUMBER_LENGTH = 2049
// The key is only looked at, not consumed: what seems to be its next piece may be the start of the next line.
const PUBLIC_LINE = /(?:ssh-|ecdsa-sha2-)[\w@.-]{1,64}[\s>]{1,16}(?=(AAAA[A-Za-z\d+/=\s>]{1,4096}))/g
const MAX_PIECES = 64

/** The keys in lines such as `ssh-ed25519 AAAA... comment`, also after options or a host name. */
export function readPublicLines(text: string): Found[] {
  return Array.from(text.matchAll(PUBLIC_LINE), ([, rest]) => ({
    is: 'public',
    read: () => readWrapped(rest as string),
  }))
}

/** Mail wraps long lines, so only the key's own lengths tell where it ends and the comment starts. */
function readWrapped(text: string): TypedKey {
  let encoded = ''
  let failure = damagedKey()
  for (const piece of text.split(/[\s>]+/, MAX_PIECES)) {
    encoded += piece
    const blob = fromBase64(encoded)
    try {
      if (blob) return readPublic(blob)
    } catch (error) {
      failure = ownError(error, damagedKey)
    }
  }
  throw failure
}

/** What the bytes hold, or `undefined` if they are not OpenSSH's. */
export function readOpenSsh(bytes: Uint8Array, scratch: Scratch): Found[] | undefined {
  if (equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) return [readKeyFile(bytes.subarray(MAGIC.length), scratch)]
  const isPublicKey = bytes[0] === 0 && /^(ssh|ecd|sk-)/.test(strictText(bytes.subarray(4, 7)) ?? '')
  return isPublicKey ? [{ is: 'public', read: () => readPublic(bytes) }] : undefined
}

function curveName(name: string, reader: WireReader): string {
  const curve = CURVES.get(name)
  if (!curve) {
    throw unsupported(
      'This kind of SSH key is not supported: DSA, a certificate, or a key on a hardware token.',
      'Use a plain Ed25519, ECDSA or RSA key.',
    )
  }
  if (`ecdsa-sha2-${reader.text()}` !== name) throw damagedKey()
  return curve
}

function readPublic(blob: Uint8Array): TypedKey {
  const reader = new WireReader(blob)
  const name = reader.text()
  let key: TypedKey
  if (name === 'ssh-rsa') {
    const e = reader.string()
    key = { type: typeByName('rsa'), publicKey: sequence(integer(reader.string()), integer(e)) }
  } else {
    key = { type: typeByName(name === 'ssh-ed25519' ? 'ed25519' : curveName(name, reader)), publicKey: reader.string() }
  }
  if (reader.rest().length > 0) throw damagedKey()
  return key
}

function readKeyFile(bytes: Uint8Array, scratch: Scratch): Found {
  const reader = new WireReader(bytes)
  const [cipher, kdf, kdfOptions] = [reader.text(), reader.text(), reader.string()]
  if (reader.uint32() !== 1) throw damagedKey()
  const [publicBlob, section] = [reader.string(), reader.string()]
  const read = (): TypedKey => readPublic(publicBlob)
  const withSecret = (plaintext: Uint8Array, mismatch: () => Error): TypedKey => {
    const inner = new WireReader(plaintext)
    const [check, repeated] = [inner.uint32(), inner.uint32()]
    if (check !== repeated) throw mismatch()
    return { ...read(), secret: readSecret(inner, scratch) }
  }
  if (cipher === 'none') return { is: 'private', read: () => withSecret(section, damagedKey) }
  return {
    is: 'encrypted',
    read,
    async decrypt(passphrase, onProgress) {
      read()
      const { decryptSection } = await import('../encrypted/openssh-cipher.js')
      const encrypted = { cipher, kdf, kdfOptions, section, tag: reader.rest() }
      return withSecret(scratch.keep(await decryptSection(encrypted, passphrase, onProgress)), wrongPassphrase)
    },
  }
}

/** The public half that is repeated here is skipped: the secret is checked against the outer one. */
function readSecret(reader: WireReader, scratch: Scratch): Uint8Array {
  const name = reader.text()
  if (name === 'ssh-rsa') return scratch.keep(readRsa(reader, scratch))
  if (name !== 'ssh-ed25519') curveName(name, reader)
  const point = reader.string()
  const secret = reader.string()
  if (name === 'ssh-ed25519') return secret.subarray(0, 32)
  const digits = withoutLeadingZeros(secret)
  const padding = (point.length >> 1) - digits.length
  if (padding < 0) throw damagedKey()
  return scratch.keep(concat([new Uint8Array(padding), digits]))
}

function readRsa(reader: WireReader, scratch: Scratch): Uint8Array {
  const number = (): Uint8Array => {
    const digits = reader.string()
    if (digits.length > MAX_NUMBER_LENGTH) throw damagedKey()
    return digits
  }
  const [n, e, d, qi, p, q] = [number(), number(), number(), number(), number(), number()]
  // PKCS#1 also stores d modulo each prime less one.
  const reduced = [p, q].map((prime) => {
    const modulus = bytesToNumberBE(prime) - 1n
    if (modulus < 1n) throw damagedKey()
    return scratch.keep(numberToVarBytesBE(bytesToNumberBE(d) % modulus))
  })
  return sequence(...[0, n, e, d, p, q, ...reduced, qi].map(integer))
}
