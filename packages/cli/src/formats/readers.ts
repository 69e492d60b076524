// Tells a source's format from its content. Each package is loaded only after a cheap look says that it may apply.
import { Container, ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import type { PassphraseOptions } from '@eraf/wallet'
import { inspectIfContainer, loadKeys } from '../credentials/key-files.js'
import type { Arguments } from '../interface/arguments.js'
import type { OptionName } from '../interface/options.js'
import { nameOf, readKept, sourcePassphrase } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { onProgress, onSkip, warn } from '../io/terminal.js'
import { fromJson } from './json.js'

export async function importFile(source: Uint8Array, args: Arguments): Promise<Container> {
  if (inspectIfContainer(source)) {
    throw new ErafError(
      'invalid_argument',
      'This is already a container.',
      "Use 'eraf seal', 'eraf rekey' or 'eraf migrate'.",
    )
  }
  const options = { passphrase: sourcePassphrase(args, nameOf(args.positional(0))), onProgress }
  const text = decodeText(source)
  if (text.includes('enc:') && (await import('@eraf/config-value')).isConfigValues(source)) {
    refuseOptions(args, 'config values', ['curve', 'network', 'entry'])
    return importConfigValues(source, args)
  }
  refuseOptions(args, 'this file', ['source-key'])
  if (/"(crypto|cp)\\?"/i.test(text) || text.length < 200) {
    const wallet = await importAccount(source, args, options)
    if (wallet) return wallet
  }
  refuseOptions(args, 'this file', ['curve', 'network'])
  const exported = fromJson(text)
  if (exported) return exported
  // The PEM in it would be found, and its other fields lost.
  if (/^export ERAF_VERSION=/m.test(text)) {
    throw new ErafError('unsupported', 'Shell variables cannot be imported.', 'Export with --format json instead.')
  }
  if (text.includes('vrf_key')) return (await import('@eraf/vrf')).importVrfKey(source, options)
  return (await import('@eraf/x509')).fromPem(source, { ...options, onSkip, entry: args.text('entry') })
}

/** An option that does nothing most likely means that the wrong file was named. */
export function refuseOptions(args: Arguments, format: string, names: OptionName[]): void {
  const stray = names.find((name) => args.has(name))
  if (stray) throw new UsageError(`--${stray} does not apply to ${format}.`, 'Leave it out, or check the file.')
}

/** A wallet file, or the bare hex that wallets show. `undefined` if it is neither. */
async function importAccount(
  source: Uint8Array,
  args: Arguments,
  options: PassphraseOptions,
): Promise<Container | undefined> {
  const { detect, ethereumAddress, importWallet, neoAddress } = await import('@eraf/wallet')
  const [format, curve, network] = [detect(source), args.choice('curve'), args.choice('network')]
  const isHex = /^\s*(0x)?[\da-f]{64}\s*$/i.test(decodeText(source))
  if (!format && !isHex) return undefined
  if (!curve && (isHex || format === 'wif')) {
    throw new UsageError(
      `A ${isHex ? 'key in hex' : 'WIF key'} does not record its curve.`,
      'Add --curve secp256k1 (Bitcoin, Ethereum) or --curve p256 (Neo).',
    )
  }
  if (format) return importWallet(source, { ...options, curve, network })
  const key = await (await loadKeys()).parsePrivateKey(source, { type: curve })
  const identifier = curve === 'p256' ? neoAddress(key, network) : ethereumAddress(key)
  return new Container({ identifier, privateKey: key.toPem() })
}

async function importConfigValues(source: Uint8Array, args: Arguments): Promise<Container> {
  if (!args.has('source-key'))
    throw new UsageError('These are encrypted config values.', 'Give their key with --source-key F.')
  const { fromConfigValues } = await import('@eraf/config-value')
  const { container, skipped } = await fromConfigValues(source, await readKept(args.required('source-key')))
  for (const { name, reason } of skipped) warn(`${name} was not imported. ${reason}`)
  return container
}
