import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import type { Cipher } from './cipher.js'
import { aesGcm, encryptThenMac } from './cose.js'

type Named = { id: number; name: string }

const registered: Cipher[] = [
  aesGcm(1, 128),
  aesGcm(2, 192),
  aesGcm(3, 256),
  encryptThenMac(-17760703, 128, 'CBC', -65531),
  encryptThenMac(-17760704, 128, 'CTR', -65534),
  encryptThenMac(-17760705, 256, 'CBC', -65529),
  encryptThenMac(-17760706, 256, 'CTR', -65532),
].map((cipher) => Object.freeze(cipher))

/** FDO lists these and go-fdo lacks them, so there is no peer to test an implementation against. */
const CCM: Named[] = [
  { id: 30, name: 'AES-CCM-16-128-128' },
  { id: 31, name: 'AES-CCM-16-128-256' },
  { id: 32, name: 'AES-CCM-64-128-128' },
  { id: 33, name: 'AES-CCM-64-128-256' },
]

function find<T extends Named>(list: readonly T[], wanted: number | string): T | undefined {
  return list.find(({ id, name }) =>
    typeof wanted === 'string' ? name.toLowerCase() === wanted.toLowerCase() : id === wanted,
  )
}

/** The registered ciphers. */
export function ciphers(): Cipher[] {
  return [...registered]
}

/** Adds a cipher, under an ID and a name that are free. */
export function registerCipher(cipher: Cipher): void {
  const { id, name, sekLength, svkLength, kdfHash, encrypt, decrypt } = cipher ?? {}
  const isComplete =
    [id, sekLength, svkLength].every(Number.isSafeInteger) &&
    sekLength >= 16 &&
    svkLength >= 0 &&
    typeof name === 'string' &&
    ['SHA-256', 'SHA-384'].includes(kdfHash) &&
    [encrypt, decrypt].every((method) => typeof method === 'function')
  if (!isComplete) {
    const hint = 'Give id, name, sekLength (16 or more), svkLength, kdfHash, encrypt and decrypt.'
    throw invalidArgument('The cipher is not complete.', hint)
  }
  if (registered.includes(cipher)) return
  if (find(registered, id) || find(registered, name)) {
    throw new ErafError('duplicate_id', 'Another cipher has this ID or name.', 'Choose one that is free.')
  }
  registered.push(cipher)
}

export function cipherFor(idOrName: number | string): Cipher {
  const cipher = find(registered, idOrName)
  if (cipher) return cipher
  const hint = `Use one of ${registered.map(({ name }) => name).join(', ')}, or register it.`
  const ccm = find(CCM, idOrName)
  if (ccm) throw new ErafError('unsupported', `The cipher ${ccm.name} (${ccm.id}) is not supported.`, hint)
  throw new ErafError('unknown_suite', 'The cipher is unknown.', hint)
}
