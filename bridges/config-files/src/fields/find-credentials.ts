// Which values hold certificates and keys. That is told from the content, whatever the name.
import { about } from '@eraf/core/internal'
import { decodeText, fromBase64 } from '@eraf/core/utils'
import { readParts, wipeParts } from '@eraf/keys/parts'
import { MAX_CREDENTIALS } from '../limits.js'
import type { Setting } from '../setting.js'
import type { Ledger } from './ledger.js'
import { textFieldOf } from './names.js'

export interface Credential {
  setting: Setting
  file: string | Uint8Array
  /** `locked` may need a passphrase, and may hold certificates too. */
  holds: 'certificates' | 'key' | 'locked'
  /** What else it holds, such as a revocation list. */
  extras: string[]
}

const ARMOR = /-BEGIN |"kty"/

/** A sequence that ends where the bytes do, which a random token almost never is. */
function isDer(bytes: Uint8Array): boolean {
  const [tag, first = 0] = bytes
  const size = first > 0x80 ? first - 0x80 : 0
  const length = size ? bytes.subarray(2, 2 + size).reduce((sum, byte) => sum * 256 + byte, 0) : first
  const isIndefinite = first === 0x80 && bytes.length > 256
  return tag === 0x30 && bytes.length >= 48 && (isIndefinite || 2 + size + length === bytes.length)
}

/** The value, or what its base64 holds, if that may be a certificate or a key. */
function fileIn(value: Setting['value']): Credential['file'] | undefined {
  if (typeof value !== 'string' && isDer(value)) return value
  const text = decodeText(value)
  if (ARMOR.test(text)) return text
  const bytes = text.length >= 64 ? fromBase64(text) : undefined
  return bytes && (isDer(bytes) || ARMOR.test(decodeText(bytes))) ? bytes : undefined
}

export async function findCredentials(ledger: Ledger): Promise<Credential[]> {
  const found: Credential[] = []
  let count = 0
  for (const setting of ledger.undecided()) {
    // A setting named exactly `token` or `signature` is that field, whatever it holds.
    const file = textFieldOf(setting)?.rank === 0 ? undefined : fileIn(setting.value)
    if (file === undefined) continue
    if (++count > MAX_CREDENTIALS) {
      ledger.leave(setting, `The file has over ${MAX_CREDENTIALS} certificates and keys: choose some with --entry.`)
      continue
    }
    const parts = await about(setting.name, () => readParts(file))
    const has = (...kinds: string[]): boolean => parts.some(({ kind }) => kinds.includes(kind))
    const extras = parts.filter(({ kind }) => kind !== 'certificate' && kind !== 'pkcs7').map(({ what }) => what)
    if (has('encryptedKey', 'pkcs12')) found.push({ setting, file, extras, holds: 'locked' })
    else if (has('privateKey')) found.push({ setting, file, extras, holds: 'key' })
    else if (has('certificate', 'pkcs7')) found.push({ setting, file, extras, holds: 'certificates' })
    else if (parts[0] && !textFieldOf(setting)) ledger.leave(setting, `It is ${parts[0].what}.`)
    wipeParts(parts)
  }
  return found
}
