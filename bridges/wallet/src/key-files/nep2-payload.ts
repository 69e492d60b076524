// What Neo's NEP-2 and neo-go-evm's share: 01 42 e0, a salt of 4 bytes made from the address, and the encrypted key.
import { ErafError } from '@eraf/core'
import { concat, equalBytes } from '@eraf/core/utils'
import { deriveKey, type Kdf, type PassphraseOptions, passphraseTo } from '@eraf/keys/internal/keystore'
import { ecb } from '@noble/ciphers/aes.js'

const PREFIX = Uint8Array.of(0x01, 0x42, 0xe0)
const KDF: Kdf = { name: 'scrypt', n: 16_384, r: 8, p: 8 }

export const bip38 = (): ErafError =>
  new ErafError('unsupported', "This is Bitcoin's BIP-38 key, not NEP-2.", 'Export it from its wallet as WIF.')

export const wrongPassphrase = (): ErafError =>
  new ErafError('wrong_passphrase', 'The passphrase is wrong for this NEP-2 key.', 'Try another.')

/** The key is masked with the first half of the derived bytes, and encrypted under the second. */
async function crypt(
  to: 'open' | 'lock',
  data: Uint8Array,
  salt: Uint8Array,
  options?: PassphraseOptions,
): Promise<Uint8Array> {
  const passphrase = (await passphraseTo(to, options)).normalize('NFC')
  const derived = await deriveKey({ kdf: KDF, passphrase, salt, length: 64, onProgress: options?.onProgress })
  const cipher = ecb(derived.subarray(32), { disablePadding: true })
  const mask = (bytes: Uint8Array): Uint8Array => bytes.map((byte, at) => byte ^ (derived[at] as number))
  const between = to === 'lock' ? mask(data) : cipher.decrypt(data)
  const result = to === 'lock' ? cipher.encrypt(between) : mask(between)
  between.fill(0)
  derived.fill(0)
  return result
}

/** There is no MAC, so the secret is right only if its address gives the salt. */
export async function openPayload(
  payload: Uint8Array,
  options: PassphraseOptions,
): Promise<{ secret: Uint8Array; salt: Uint8Array }> {
  if (payload.length !== 39 || payload[0] !== 0x01 || (payload[1] !== 0x42 && payload[1] !== 0x43)) {
    throw new ErafError('malformed', 'This is not a NEP-2 key.', 'Give the 58 characters that start with 6PY.')
  }
  if (!equalBytes(payload.subarray(0, 3), PREFIX)) throw bip38()
  const salt = payload.subarray(3, 7)
  return { secret: await crypt('open', payload.subarray(7), salt, options), salt }
}

export async function lockPayload(
  secret: Uint8Array,
  salt: Uint8Array,
  options: PassphraseOptions,
): Promise<Uint8Array> {
  return concat([PREFIX, salt, await crypt('lock', secret, salt, options)])
}
