// The key derivation's settings, which KDBX 4 keeps in a typed dictionary.
import type { Bytes, PassphraseCost } from '@eraf/core'
import { concat, decodeText, toHex, utf8 } from '@eraf/core/utils'
import { damaged, unsupported } from '../errors.js'
import { idBytes, Reader, sized, toNumber, uint } from '../file/binary.js'

export type AesKdf = { name: 'aes'; seed: Uint8Array; rounds: number }
export type Argon2Kdf = PassphraseCost & { name: 'argon2d' | 'argon2id'; salt: Uint8Array; version: 0x10 | 0x13 }
export type Kdf = AesKdf | Argon2Kdf

/** KeePass's ID, and one that KeePassXC also uses. */
const AES_IDS = ['c9d9f39a628a4460bf740d08c18a4fea', '7c02bb8279a74ac0927d114a00648238']
const ARGON2_IDS = { argon2d: 'ef636ddf8c29444b91f7a9a403e30a0c', argon2id: '9e298b1956db4773b23dfc3ec6f0a1e6' }
const TYPE = { end: 0, uint32: 4, uint64: 5, bytes: 0x42 }
const DICTIONARY_VERSION = 0x0100
const MAX_DICTIONARY_LENGTH = 65_536
const SUPPORTED = 'Argon2id as the key derivation function'

function parseDictionary(bytes: Uint8Array): Map<string, Uint8Array> {
  if (bytes.length > MAX_DICTIONARY_LENGTH) throw damaged('its key derivation settings are too long')
  const reader = new Reader(bytes)
  if (reader.uint(2) >> 8 !== DICTIONARY_VERSION >> 8) throw unsupported('newer key derivation settings', SUPPORTED)
  const values = new Map<string, Uint8Array>()
  while (reader.uint(1) !== TYPE.end) values.set(decodeText(reader.prefixed(4)), reader.prefixed(4))
  return values
}

export function parseKdf(bytes: Uint8Array): Kdf {
  const values = parseDictionary(bytes)
  const invalid = () => damaged('its key derivation settings are not valid')
  const value = (name: string, least: number, most = least): Uint8Array => {
    const found = values.get(name)
    if (!found || found.length < least || found.length > most) throw invalid()
    return found
  }
  const number = (name: string): number => toNumber(value(name, 4, 8))

  const id = toHex(value('$UUID', 16))
  if (AES_IDS.includes(id)) return { name: 'aes', seed: value('S', 32), rounds: number('R') }
  const name = (['argon2d', 'argon2id'] as const).find((variant) => ARGON2_IDS[variant] === id)
  if (!name) throw unsupported(`an unknown key derivation (${id})`, SUPPORTED)
  if (values.get('K')?.length || values.get('A')?.length) throw unsupported('Argon2 with extra inputs', SUPPORTED)
  const cost = { memoryKiB: Math.floor(number('M') / 1024), passes: number('I'), lanes: number('P') }
  const version = number('V')
  if (version !== 0x10 && version !== 0x13) throw invalid()
  if (cost.passes < 1 || cost.lanes < 1 || cost.memoryKiB < 8 * cost.lanes) throw invalid()
  return { name, version, salt: value('S', 8, MAX_DICTIONARY_LENGTH), ...cost }
}

export function formatKdf(kdf: Argon2Kdf): Bytes {
  const item = (type: number, name: string, value: Uint8Array) => [Uint8Array.of(type), sized(utf8(name)), sized(value)]
  return concat([
    uint(DICTIONARY_VERSION, 2),
    ...item(TYPE.bytes, '$UUID', idBytes(ARGON2_IDS[kdf.name])),
    ...item(TYPE.bytes, 'S', kdf.salt),
    ...item(TYPE.uint64, 'M', uint(kdf.memoryKiB * 1024, 8)),
    ...item(TYPE.uint64, 'I', uint(kdf.passes, 8)),
    ...item(TYPE.uint32, 'P', uint(kdf.lanes, 4)),
    ...item(TYPE.uint32, 'V', uint(kdf.version, 4)),
    Uint8Array.of(TYPE.end),
  ])
}
