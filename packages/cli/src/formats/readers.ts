// Tells a source's format from its content. Each package is loaded only after a cheap look says that it may apply.
import { type Container, ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { nameOf, readKept, sourcePassphrase } from '../input.js'
import type { Arguments } from '../interface/arguments.js'
import { inspectIfContainer } from '../key-files.js'
import { UsageError } from '../report.js'
import { onProgress, onSkip, warn } from '../terminal.js'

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
  if (text.includes('vrf_key')) return (await import('@eraf/vrf')).importVrfKey(source, options)
  if (text.includes('enc:') && (await import('@eraf/config-value')).isConfigValues(source)) {
    return importConfigValues(source, args)
  }
  if (/"(crypto|cp)\\?"/i.test(text) || text.length < 200) {
    const { detect, importWallet } = await import('@eraf/wallet')
    const format = detect(source)
    if (format === 'wif' && !args.has('curve')) {
      throw new UsageError(
        'A WIF key does not record its curve.',
        'Add --curve secp256k1 (Bitcoin) or --curve p256 (Neo).',
      )
    }
    if (format)
      return importWallet(source, { ...options, curve: args.choice('curve'), network: args.choice('network') })
  }
  return (await import('@eraf/x509')).fromPem(source, { ...options, onSkip, entry: args.text('entry') })
}

async function importConfigValues(source: Uint8Array, args: Arguments): Promise<Container> {
  if (!args.has('source-key'))
    throw new UsageError('These are encrypted config values.', 'Give their key with --source-key F.')
  const { fromConfigValues } = await import('@eraf/config-value')
  const { container, skipped } = await fromConfigValues(source, await readKept(args.required('source-key')))
  for (const { name, reason } of skipped) warn(`${name} was not imported. ${reason}`)
  return container
}
