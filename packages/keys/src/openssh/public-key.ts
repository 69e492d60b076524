// OpenSSH's public keys (RFC 4253, 5656 and 8709).
import { unlessRefused } from '@eraf/core/internal'
import { fromBase64, strictText } from '@eraf/core/utils'
import { integer, sequence } from '../der/index.js'
import { DamagedKey, ensure, unsupported } from '../errors.js'
import type { TypedKey } from '../model/key-type.js'
import { typeByName } from '../model/registry.js'
import { type Part, part } from '../read/part.js'
import { WireReader } from './wire.js'

/** Our name for each type that is read. */
export const SSH_TYPES = new Map([
  ['ssh-ed25519', 'ed25519'],
  ['ecdsa-sha2-nistp256', 'p256'],
  ['ecdsa-sha2-nistp384', 'p384'],
  ['ecdsa-sha2-nistp521', 'p521'],
  ['ssh-rsa', 'rsa'],
])
const MAX_PIECES = 64

/** The type that the bytes start with, if they look like an SSH key. */
export function sshTypeOf(blob: Uint8Array): string | undefined {
  const name = blob[0] === 0 ? strictText(blob.subarray(4, 4 + (blob[3] ?? 0))) : undefined
  return name?.length === blob[3] && /^(ssh|ecdsa|sk)-/.test(name ?? '') ? name : undefined
}

/** A public key that has a line, or a block, to itself. */
export function listedSshKey(bytes: Uint8Array, line: number, name: string | undefined, keyText: string): Part {
  const type = sshTypeOf(bytes)
  const found = part('publicKey', `line ${line}`, {
    bytes,
    read: () => readPublic(bytes),
    listed: { line, name, keyText },
  })
  if (!type || SSH_TYPES.has(type)) return found
  return { ...found, what: describeType(type), listed: { line, name, isUnusable: true } }
}

/** Whether the bytes end where the key does. That is assumed for a type that is not read. */
export function isCompleteKey(blob: Uint8Array): boolean {
  const type = sshTypeOf(blob)
  if (!type || !SSH_TYPES.has(type)) return type !== undefined
  const reader = new WireReader(blob)
  const fields = unlessRefused(() => Array.from({ length: type === 'ssh-ed25519' ? 2 : 3 }, () => reader.string()))
  return fields !== undefined && reader.rest().length === 0
}

/** Mail wraps long lines, so only the key's own lengths tell where it ends and the comment starts. */
export function readWrapped(text: string): TypedKey {
  let encoded = ''
  for (const piece of text.split(/[\s>]+/, MAX_PIECES)) {
    encoded += piece
    const blob = fromBase64(encoded)
    if (blob && isCompleteKey(blob)) return readPublic(blob)
  }
  throw new DamagedKey()
}

export function readPublic(blob: Uint8Array): TypedKey {
  const reader = new WireReader(blob)
  const type = readType(reader)
  // RSA has the exponent, and then the modulus.
  const first = reader.string()
  const publicKey = type === 'rsa' ? sequence(integer(reader.string()), integer(first)) : first
  ensure(reader.rest().length === 0)
  return { type: typeByName(type), publicKey }
}

/** Reads the name of the type, and for ECDSA that of the curve. Returns our name for it. */
export function readType(reader: WireReader): string {
  const name = reader.text()
  const type = SSH_TYPES.get(name)
  if (!type) {
    throw unsupported(
      `This is ${describeType(name)}, which is not supported.`,
      'Use a plain Ed25519, ECDSA or RSA key.',
    )
  }
  ensure(!name.startsWith('ecdsa') || reader.text() === `nist${type}`)
  return type
}

function describeType(type: string): string {
  if (type.includes('-cert-')) return 'an SSH certificate'
  if (type.startsWith('sk-')) return 'an SSH key on a hardware token'
  return type === 'ssh-dss' ? 'a DSA key' : 'an SSH key of an unknown type'
}
