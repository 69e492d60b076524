// OpenSSH's public keys (RFC 4253, 5656 and 8709) and its private key file (PROTOCOL.key).

import { equalBytes, fromBase64, strictText, utf8 } from '@eraf/core/utils'
import { integer, sequence } from '../der/index.js'
import { damagedKey, ownError, unsupported, wrongPassphrase } from '../errors.js'
import { typeByName } from '../model/registry.js'
import { fixedWidth } from '../types/fixed-width.js'
import type { Secrets } from '../zeroing.js'
import { type Part, part, type TypedKey } from './part.js'
import { toPkcs1 } from './rsa-numbers.js'
import { WireReader } from './wire-reader.js'

export const MAGIC = /* @__PURE__ */ utf8('openssh-key-v1\0')
const CURVES = new Map([
  ['ecdsa-sha2-nistp256', 'p256'],
  ['ecdsa-sha2-nistp384', 'p384'],
  ['ecdsa-sha2-nistp521', 'p521'],
])
const MAX_PIECES = 64

/** A public key with a line, or a block, to itself. */
export function sshKeyPart(bytes: Uint8Array, line: number, name: string | undefined, keyText: string): Part {
  const type = typeNameOf(bytes)
  const listed = { line, name, keyText }
  const found = part('publicKey', `line ${line}`, { bytes, read: () => readPublic(bytes), listed })
  if (type === '' || fieldCount(type)) return found
  return { ...found, what: describeType(type), listed: { line, name, isUnfit: true } }
}

/** Whether the bytes end where the key does. Of a type that we do not read, that cannot be told. */
export function isWholeKey(blob: Uint8Array): boolean {
  const type = typeNameOf(blob)
  if (!fieldCount(type)) return type !== ''
  try {
    const reader = new WireReader(blob)
    for (let left = fieldCount(type); left > 0; left--) reader.string()
    return reader.rest().length === 0
  } catch {
    return false
  }
}

function typeNameOf(blob: Uint8Array): string {
  if (blob[0] !== 0) return ''
  const name = strictText(blob.subarray(4, 4 + (blob[3] ?? 0))) ?? ''
  return name.length === blob[3] && /^(ssh|ecdsa|sk)-/.test(name) ? name : ''
}

/** 0 for a type that we do not read. */
function fieldCount(type: string): number {
  return type === 'ssh-ed25519' ? 2 : type === 'ssh-rsa' || CURVES.has(type) ? 3 : 0
}

function describeType(type: string): string {
  if (type.includes('-cert-')) return 'an SSH certificate'
  if (type.startsWith('sk-')) return 'an SSH key on a hardware token'
  return type === 'ssh-dss' ? 'a DSA key' : 'an SSH key of an unknown type'
}

/** Mail wraps long lines, so only the key's own lengths tell where it ends and the comment starts. */
export function readWrapped(text: string): TypedKey {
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
export function openSshParts(bytes: Uint8Array, where: string): Part[] | undefined {
  if (typeNameOf(bytes)) return [part('publicKey', where, { bytes, read: () => readPublic(bytes) })]
  if (!equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) return undefined
  try {
    return [keyFilePart(bytes, where)]
  } catch {
    return [part('privateKey', where, { bytes, damaged: true })]
  }
}

function curveName(name: string, reader: WireReader): string {
  const curve = CURVES.get(name)
  if (!curve) {
    throw unsupported(
      `This is ${describeType(name)}, which is not supported.`,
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

function keyFilePart(bytes: Uint8Array, where: string): Part {
  const reader = new WireReader(bytes.subarray(MAGIC.length))
  const [cipher, kdf, kdfOptions] = [reader.text(), reader.text(), reader.string()]
  if (reader.uint(4) !== 1) throw damagedKey()
  const [publicBlob, section] = [reader.string(), reader.string()]
  const read = (): TypedKey => readPublic(publicBlob)
  const withSecret = (plaintext: Uint8Array, secrets: Secrets, mismatch: () => Error): TypedKey => {
    const inner = new WireReader(plaintext)
    const [check, repeated] = [inner.uint(4), inner.uint(4)]
    if (check !== repeated) throw mismatch()
    return { ...read(), secret: readSecret(inner, secrets) }
  }
  if (cipher === 'none') {
    return part('privateKey', where, { bytes, read: (secrets) => withSecret(section, secrets, damagedKey) })
  }
  return part('encryptedKey', where, {
    bytes,
    read,
    async decrypt(passphrase, secrets, onProgress) {
      read()
      const { decryptSection } = await import('../encrypted/openssh-cipher.js')
      const encrypted = { cipher, kdf, kdfOptions, section, tag: reader.rest() }
      const plaintext = secrets.keep(await decryptSection(encrypted, passphrase, onProgress))
      return withSecret(plaintext, secrets, wrongPassphrase)
    },
  })
}

/** The public half that is repeated here is skipped: the secret is checked against the outer one. */
function readSecret(reader: WireReader, secrets: Secrets): Uint8Array {
  const name = reader.text()
  if (name === 'ssh-rsa') return readRsa(reader, secrets)
  if (name !== 'ssh-ed25519') curveName(name, reader)
  const point = reader.string()
  const secret = reader.string()
  if (name === 'ssh-ed25519') return secret.subarray(0, 32)
  return secrets.keep(fixedWidth(secret, point.length >> 1))
}

function readRsa(reader: WireReader, secrets: Secrets): Uint8Array {
  const next = (): Uint8Array => reader.string()
  return toPkcs1({ n: next(), e: next(), d: next(), qi: next(), p: next(), q: next() }, secrets)
}
