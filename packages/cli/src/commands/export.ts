import type { BytesOrText, Container } from '@eraf/core'
import { Opener } from '../credentials/opening.js'
import { toEnv } from '../formats/environment.js'
import { toJson } from '../formats/json.js'
import { toKubernetesSecret } from '../formats/kubernetes.js'
import type { Arguments } from '../interface/arguments.js'
import type { EXPORT_FORMATS } from '../interface/options/formats.js'
import type { OptionName } from '../interface/options.js'
import { readKept, targetPassphrase } from '../io/input.js'
import { checkOutput, writeOutput } from '../io/output.js'
import { UsageError } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { onProgress, warn } from '../io/terminal.js'
import { warnIfRootLost } from '../io/warnings.js'

type Format = (typeof EXPORT_FORMATS)[number]

/** Whoever gives one of these expects it to act: a passphrase must never be dropped for a format that has none. */
const APPLIES_TO: [OptionName, Format[]][] = [
  ['target-passphrase-file', ['pkcs12', 'kdbx', 'keystore', 'nep2', 'wallet-key', 'vrf-key']],
  ['target-key', ['kdbx', 'config-value']],
  ['name', ['kubernetes']],
  ['network', ['nep2']],
  ['chain', ['wallet-key']],
]

export async function run(args: Arguments): Promise<void> {
  const format = args.required('format') as Format
  for (const [name, formats] of APPLIES_TO) {
    if (args.has(name) && !formats.includes(format))
      throw new UsageError(`--${name} is only for ${formats.join(', ')}.`)
  }
  if (format !== 'kdbx' && args.positionals.length > 1) throw new UsageError(`--format ${format} takes one file.`)
  checkOutput(args)
  const opener = new Opener(args)
  const containers: Container[] = []
  for (const file of format === 'kdbx' ? await filesOf(args) : args.positionals)
    containers.push(await opener.openFile(file))
  containers.forEach(warnIfRootLost)
  await writeOutput(args, await convert(format, containers, args))
  if (format === 'wif') warn('WIF is not encrypted: whoever has it has the key.')
  for (const container of containers) container.wipe()
}

async function convert(format: Format, containers: Container[], args: Arguments): Promise<BytesOrText> {
  const container = containers[0] as Container
  const locked = { passphrase: () => targetPassphrase(args), onProgress }
  switch (format) {
    case 'env':
      return toEnv(container)
    case 'json':
      return toJson(container)
    case 'kubernetes':
      return toKubernetesSecret(container, args.text('name'))
    case 'pem':
      return (await import('@eraf/x509')).toPem(container)
    case 'pkcs12':
      return (await import('@eraf/x509')).toPkcs12(container, locked)
    case 'kdbx': {
      const keyFile = args.has('target-key') ? await readKept(args.required('target-key')) : undefined
      const keyFileOnly = keyFile && !args.has('target-passphrase-file')
      return (await import('@eraf/kdbx')).toKdbx(
        containers,
        keyFileOnly ? { keyFile, onProgress } : { ...locked, keyFile },
      )
    }
    case 'config-value':
      return (await import('@eraf/config-value')).toConfigValues(container, await readKept(args.required('target-key')))
    case 'vrf-key':
      return `${await (await import('@eraf/vrf')).exportVrfKey(container, locked)}\n`
    default: {
      const options = { ...locked, network: args.choice('network'), chain: args.choice('chain') }
      return `${await (await import('@eraf/wallet')).exportWallet(container, format, options)}\n`
    }
  }
}
