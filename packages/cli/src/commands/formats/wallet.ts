import '@eraf/keys/register'
import { detect, exportWallet, importWallet, isHexKey, type WalletFormat } from '@eraf/wallet'
import { UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import type { Reader, Writer } from './request.js'

export const isAccount = (source: Uint8Array): boolean => detect(source) !== undefined || isHexKey(source)

export const readAccount: Reader = (source, { curve, network, passphrase }) => {
  const format = detect(source)
  const isBare = !format || format === 'wif'
  if (isBare && !curve) {
    throw new UsageError(
      `A ${format ? 'WIF key' : 'key in hex'} does not record its curve.`,
      'Add --curve secp256k1 (Bitcoin, Ethereum) or --curve p256 (Neo).',
    )
  }
  if (curve && !isBare) throw new UsageError('--curve does not apply: this file says what its key is.', 'Leave it out.')
  if (network && curve !== 'p256')
    throw new UsageError('--network is only for a P-256 key in WIF or hex.', 'Leave it out.')
  const onSkip = (what: string): void => warn(`The file has ${what}, so all of it was kept as the field wallet.json.`)
  return importWallet(source, { passphrase, onProgress, onSkip, curve, network })
}

export function writer(format: WalletFormat): Writer {
  return async (container, { passphrase, network, chain }) =>
    `${await exportWallet(container, format, { passphrase, onProgress, network, chain })}\n`
}

export const writeWif: Writer = async (container, request) => {
  const wif = await writer('wif')(container, request)
  warn('WIF is not encrypted: whoever has it has the key.')
  return wif
}
