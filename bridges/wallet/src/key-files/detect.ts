import type { BytesOrText } from '@eraf/core'
import { stripTextNoise, unlessRefused } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { KeyFileJson, keyFileText } from './json.js'

/** A format that `importWallet` reads and `exportWallet` writes. Every Ethereum key file is a `keystore`. */
export type WalletFormat = 'keystore' | 'wif' | 'nep2' | 'wallet-key'

/** Whether the file is a private key in bare hex, as wallets show it. `importWallet` reads that too, given a `curve`. */
export function isHexKey(input: BytesOrText): boolean {
  return /^\s*(0x)?[\da-f]{64}\s*$/i.test(decodeText(input))
}

/**
 * The format that a file looks like, or `undefined`, with no passphrase and no slow work. A damaged file is still
 * recognised where it can be, so that its reader gets to say what is wrong with it.
 */
export function detect(input: BytesOrText): WalletFormat | undefined {
  const text = unlessRefused(() => keyFileText(input), 'too_large') ?? ''
  return detectJson(text) ?? detectBase58(stripTextNoise(text))
}

const HEX_ADDRESS = /"address\\?"\s*:\s*\\?"(0x)?[\da-f]{32}/i
const HEX_KEY = /"privatekey\\?"\s*:\s*\\?"(0x)?[\da-f]+(\\?"|$)/i

/** Configuration files have an `address` and a `privateKey` too, but with other members, or not both in hex. */
function isPlainKeyFile(text: string, names: string[]): boolean {
  if (!HEX_ADDRESS.test(text) || !HEX_KEY.test(text) || !names.includes('address')) return false
  const members = ['address', 'privatekey', 'id', 'version']
  return names.every((name) => members.includes(name)) || members.every((name) => names.includes(name))
}

function detectJson(text: string): WalletFormat | undefined {
  const names = KeyFileJson.names(text)
  // A Chainlink VRF key file has a keystore inside it, which a broken file shows among these names.
  if (names.includes('vrf_key')) return undefined
  // A service's settings may have a `crypto` too.
  const hasCipher = names.includes('crypto') && /"(ciphertext|cipherparams|kdfparams|mac)\\?"/i.test(text)
  if (hasCipher || names.includes('encseed') || isPlainKeyFile(text, names)) return 'keystore'
  return names.includes('cp') && names.includes('algo') ? 'wallet-key' : undefined
}

/** By first character and about the right length. `c` and `9` start the test network's keys. */
function detectBase58(text: string): WalletFormat | undefined {
  if (/^6P[0-9A-Za-z]{50,60}$/.test(text)) return 'nep2'
  return /^[5KLc9][0-9A-Za-z]{46,54}$/.test(text) && /[g-z]/i.test(text) ? 'wif' : undefined
}
