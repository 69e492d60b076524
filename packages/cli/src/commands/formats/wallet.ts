import { Container } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { parsePrivateKey } from '@eraf/keys'
import '@eraf/keys/register'
import { detect, ethereumAddress, exportWallet, importWallet, neoAddress } from '@eraf/wallet'
import { UsageError } from '../../io/report.js'
import { onProgress, onSkip, warn } from '../../io/terminal.js'
import type { Reader, Writer } from './row.js'

// The table of options has checked these values.
type Curve = 'secp256k1' | 'p256' | undefined
type Network = Parameters<typeof neoAddress>[1]
type Chain = 'beatoz' | 'rigo' | undefined

const isHex = (source: Uint8Array): boolean => /^\s*(0x)?[\da-f]{64}\s*$/i.test(decodeText(source))

/** Whatever the package recognises, or the bare hex that wallets show. */
export const isAccount = (source: Uint8Array): boolean => detect(source) !== undefined || isHex(source)

export const readAccount: Reader = async (source, { text, passphrase }) => {
  const [format, curve, network] = [detect(source), text('curve') as Curve, text('network') as Network]
  const isBare = !format || format === 'wif'
  if (isBare && !curve) {
    throw new UsageError(
      `A ${format ? 'WIF key' : 'key in hex'} does not record its curve.`,
      'Add --curve secp256k1 (Bitcoin, Ethereum) or --curve p256 (Neo).',
    )
  }
  if (curve && !isBare) warn('--curve was not used: this file says what its key is.')
  if (network && !(isBare && curve === 'p256')) warn('--network was not used: it is for a P-256 key in WIF or hex.')
  if (format) return importWallet(source, { passphrase, onProgress, onSkip, curve, network })
  const key = await parsePrivateKey(source, { type: curve })
  const identifier = curve === 'p256' ? neoAddress(key, network) : ethereumAddress(key)
  return new Container({ identifier, privateKey: key.toPem() })
}

export function writer(format: Parameters<typeof exportWallet>[1]): Writer {
  return async ([container], { text, passphrase }) => {
    const options = { passphrase, onProgress, network: text('network') as Network, chain: text('chain') as Chain }
    return `${await exportWallet(container, format, options)}\n`
  }
}

export const writeWif: Writer = async (containers, request) => {
  const wif = await writer('wif')(containers, request)
  warn('WIF is not encrypted: whoever has it has the key.')
  return wif
}
