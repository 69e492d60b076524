// The formats of `import`. A source is read by the first that recognises it.
// Each bridge detects its format. The quick test before that only avoids loading its package.
import type { ConfigFormat, ImportedConfig } from '@eraf/config-files'
import { type Container, ErafError } from '@eraf/core'
import { loadKeys } from '../../credentials/keys.js'
import { readProtected } from '../../io/input.js'
import { sameCommandWith, UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import type { READ_FLAGS, ReadRequest } from './request.js'

export interface SourceFormat {
  /** As in "--curve does not apply to …". */
  title: string
  flags: (keyof typeof READ_FLAGS)[]
  /** `text` is the start of the source, decoded. */
  recognises(bytes: Uint8Array, text: string, request: ReadRequest): Promise<boolean>
  read(bytes: Uint8Array, request: ReadRequest): Promise<Container>
}

const WALLET_MEMBER = /"(?:crypto|cp|encseed|privatekey)\\?"/i
/** A name with a value, the start of JSON, or a part of an OpenVPN profile. PEM by itself has none of them. */
const SETTING = /[=:][ \t]*[^\s=]|^[ \t]*[{[<]|^dev t/m

export const KEEPASS: SourceFormat = {
  title: 'a KeePass database',
  flags: ['sourceKey', 'entry', 'list', 'all'],
  recognises: async (bytes) => bytes[0] === 0x03 && (await import('@eraf/kdbx')).isKdbx(bytes),
  read: async (bytes, request) => (await import('./keepass.js')).readEntry(bytes, request),
}

const CONFIG_VALUES: SourceFormat = {
  title: 'config values',
  flags: ['sourceKey'],
  recognises: async (bytes, text) =>
    text.includes('enc:') && (await import('@eraf/config-value')).isConfigValues(bytes),
  async read(bytes, { sourceKey }) {
    const hint = 'Give their key with --source-key F, or keep them as they are with --format json.'
    if (!sourceKey) throw new UsageError('These are encrypted config values.', hint)
    const { fromConfigValues } = await import('@eraf/config-value')
    return warnOfImport(await fromConfigValues(bytes, await readProtected(sourceKey)))
  },
}

const WALLET_KEY: SourceFormat = {
  title: 'a wallet key',
  flags: ['curve', 'network'],
  async recognises(bytes, text) {
    if (!WALLET_MEMBER.test(text) && (text.length >= 200 || SETTING.test(text))) return false
    const { detect, isHexKey } = await import('@eraf/wallet')
    return detect(bytes) !== undefined || isHexKey(bytes)
  },
  async read(bytes, { curve, network, passphrase }) {
    await loadKeys()
    const { detect, importWallet } = await import('@eraf/wallet')
    const format = detect(bytes)
    const isBare = !format || format === 'wif'
    if (isBare && !curve) {
      const hint = 'Add --curve secp256k1 (Bitcoin, Ethereum) or --curve p256 (Neo).'
      throw new UsageError(`A ${format ? 'WIF key' : 'key in hex'} does not record its curve.`, hint)
    }
    if (curve && !isBare) throw new UsageError('--curve does not apply: this file names its curve.', 'Leave it out.')
    if (network && curve !== 'p256') {
      throw new UsageError('--network is for a P-256 key in WIF or hex.', 'Leave it out.')
    }
    const onSkip = (what: string): void => warn(`The file has ${what}, so all of it was kept as the field wallet.json.`)
    return importWallet(bytes, { passphrase, onProgress, onSkip, curve, network })
  },
}

const VRF_KEY: SourceFormat = {
  title: 'a VRF key',
  flags: [],
  recognises: async (bytes, text) => text.includes('vrf_key') && Boolean((await import('@eraf/vrf')).detect(bytes)),
  read: async (bytes, { passphrase }) => (await import('@eraf/vrf')).importVrfKey(bytes, { passphrase, onProgress }),
}

export const CONFIG_FILE: SourceFormat = {
  title: 'a configuration file',
  flags: ['entry', 'format'],
  async recognises(bytes, text, { source }) {
    if (text.includes('\0') || (text.includes('-BEGIN ') && !SETTING.test(text))) return false
    return (await import('@eraf/config-files')).detectConfigFile(bytes, source) !== undefined
  },
  async read(bytes, { format: given, source: fileName, entry, passphrase }) {
    const { AmbiguousFormatError, fromConfigFile } = await import('@eraf/config-files')
    // `export` calls a shell's file `env`.
    const format = (given === 'env' ? 'shell' : given) as ConfigFormat | undefined
    try {
      return warnOfImport(await fromConfigFile(bytes, { format, fileName, entry, passphrase, onProgress }))
    } catch (error) {
      if (!(error instanceof AmbiguousFormatError)) throw error
      const hint = `Run ${sameCommandWith('--format PROGRAM')} with the one that reads this file`
      throw new ErafError(error.code, error.reason, `${hint}: ${error.formats.join(', ')}.`)
    }
  },
}

/** The reader of certificates and keys takes any other file, since it is also best at saying what that is. */
export const OTHER: Omit<SourceFormat, 'recognises'> = {
  title: 'this file',
  flags: ['entry'],
  read: async (bytes, request) => (await import('./pki.js')).readCredentials(bytes, request),
}

export const READERS = [KEEPASS, CONFIG_VALUES, WALLET_KEY, VRF_KEY, CONFIG_FILE]

/** Says what an import left out, in one warning for each reason, and what it changed. */
function warnOfImport({ container, skipped, warnings }: ImportedConfig): Container {
  for (const reason of new Set(skipped.map(({ reason }) => reason))) {
    const names = skipped.filter((each) => each.reason === reason).map(({ name }) => name)
    warn(`Not imported: ${names.join(', ')}. ${reason}`)
  }
  warnings.forEach(warn)
  return container
}
