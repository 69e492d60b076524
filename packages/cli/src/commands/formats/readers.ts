// The formats of `import`. A source is read by the first that recognises it.
// Each bridge does the recognising. The cheap look before that only spares loading its package.
import type { Reader, ReadFlags, ReadRequest } from './request.js'

export interface SourceFormat {
  /** As in "--curve does not apply to …". */
  title: string
  flags: (keyof ReadFlags)[]
  /** `text` is the source, decoded. */
  recognises(source: Uint8Array, text: string, request: ReadRequest): boolean | Promise<boolean>
  load(): Promise<Reader>
}

const WALLET_MEMBER = /"(?:crypto|cp|encseed|privatekey)\\?"/i
/** A name with a value, the start of JSON, or a part of an OpenVPN profile. PEM by itself has none of them. */
const SETTING = /[=:][ \t]*[^\s=]|^[ \t]*[{[<]|^dev t/m

export const isKeePass = async (start: Uint8Array): Promise<boolean> =>
  start[0] === 0x03 && (await import('./keepass.js')).isKdbx(start)

export const CONFIG_FILE: SourceFormat = {
  title: 'a configuration file',
  flags: ['entry', 'format'],
  recognises: async (source, text, { fileName }) =>
    !text.includes('\0') &&
    (SETTING.test(text) || !text.includes('-BEGIN ')) &&
    (await import('./config-files.js')).isConfigFile(source, fileName),
  load: async () => (await import('./config-files.js')).readConfigFile,
}

export const READERS: SourceFormat[] = [
  {
    title: 'a KeePass database',
    flags: ['sourceKey', 'entry', 'list', 'all'],
    recognises: isKeePass,
    load: async () => (await import('./keepass.js')).readDatabase,
  },
  {
    title: 'config values',
    flags: ['sourceKey'],
    recognises: async (source, text) =>
      text.includes('enc:') && (await import('./config-values.js')).isConfigValues(source),
    load: async () => (await import('./config-values.js')).readValues,
  },
  {
    title: 'a wallet key',
    flags: ['curve', 'network'],
    recognises: async (source, text) =>
      (WALLET_MEMBER.test(text) || (text.length < 200 && !SETTING.test(text))) &&
      (await import('./wallet.js')).isAccount(source),
    load: async () => (await import('./wallet.js')).readAccount,
  },
  {
    title: 'a VRF key',
    flags: [],
    recognises: async (source, text) => text.includes('vrf_key') && (await import('./vrf.js')).isVrfKey(source),
    load: async () => (await import('./vrf.js')).readKey,
  },
  CONFIG_FILE,
  // The reader of certificates and keys is also best at saying what any other file is.
  {
    title: 'this file',
    flags: ['entry'],
    recognises: () => true,
    load: async () => (await import('./pki.js')).readCredentials,
  },
]
