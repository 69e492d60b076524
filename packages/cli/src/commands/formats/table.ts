// Every format of import and export. A source is read by the first row that recognises it.
import type { Format } from './row.js'

const configFiles = () => import('./config-files.js')
const configValues = () => import('./config-values.js')
const keepass = () => import('./keepass.js')
const pki = () => import('./pki.js')
const vrf = () => import('./vrf.js')
const wallet = () => import('./wallet.js')

const LOCKED = 'target-passphrase-file'
const KEEPASS_SIGNATURE = [0x03, 0xd9, 0xa2, 0x9a]
const WALLET_MEMBER = /"(?:crypto|cp|encseed|privatekey)\\?"/i
/** A name with a value, the start of JSON, or a part of an OpenVPN profile. PEM by itself has none of them. */
const SETTING = /[=:][ \t]*[^\s=]|^[ \t]*[{[<]|^dev t/m

export const FORMATS: readonly Format[] = [
  {
    name: 'kdbx',
    import: {
      title: 'a KeePass database',
      recognises: (source) => KEEPASS_SIGNATURE.every((byte, index) => source[index] === byte),
      load: async () => (await keepass()).readDatabase,
      options: ['source-key', 'entry', 'list', 'all'],
      maxBytes: async () => (await keepass()).MAX_BYTES,
    },
    export: { load: async () => (await keepass()).writeDatabase, options: [LOCKED, 'target-key'], takesSeveral: true },
  },
  {
    name: 'config-value',
    import: {
      title: 'config values',
      recognises: async (source, text) => text.includes('enc:') && (await configValues()).isConfigValues(source),
      load: async () => (await configValues()).readValues,
      options: ['source-key'],
    },
    export: { load: async () => (await configValues()).writeValues, options: ['target-key', 'legacy'] },
  },
  {
    name: 'wallet',
    import: {
      title: 'a wallet key',
      recognises: async (source, text) =>
        (WALLET_MEMBER.test(text) || (text.length < 200 && !SETTING.test(text))) && (await wallet()).isAccount(source),
      load: async () => (await wallet()).readAccount,
      options: ['curve', 'network'],
    },
  },
  { name: 'keystore', export: { load: async () => (await wallet()).writer('keystore'), options: [LOCKED] } },
  { name: 'wif', export: { load: async () => (await wallet()).writeWif } },
  { name: 'nep2', export: { load: async () => (await wallet()).writer('nep2'), options: [LOCKED, 'network'] } },
  {
    name: 'wallet-key',
    export: { load: async () => (await wallet()).writer('wallet-key'), options: [LOCKED, 'chain'] },
  },
  {
    name: 'vrf-key',
    import: {
      title: 'a VRF key',
      recognises: (_, text) => /"vrf_key\\?"/.test(text),
      load: async () => (await vrf()).readKey,
    },
    export: { load: async () => (await vrf()).writeKey, options: [LOCKED] },
  },
  {
    name: 'config-file',
    import: {
      title: 'a configuration file',
      recognises: async (source, text) =>
        SETTING.test(text) && !text.includes('\0') && (await configFiles()).isConfigFile(source),
      load: async () => (await configFiles()).readConfigFile,
      options: ['entry'],
    },
  },
  { name: 'env', export: { load: async () => (await configFiles()).envWriter('shell') } },
  { name: 'dotenv', export: { load: async () => (await configFiles()).envWriter('dotenv') } },
  { name: 'docker', export: { load: async () => (await configFiles()).envWriter('docker') } },
  { name: 'systemd', export: { load: async () => (await configFiles()).envWriter('systemd') } },
  { name: 'json', export: { load: async () => (await configFiles()).writeJson } },
  {
    name: 'kubernetes',
    export: { load: async () => (await configFiles()).writeSecret, options: ['name', 'namespace'] },
  },
  { name: 'files', export: { load: async () => (await pki()).writeTlsFiles, writesFolder: true } },
  { name: 'openssh', export: { load: async () => (await pki()).writeOpenSsh, options: [LOCKED] } },
  { name: 'pkcs12', export: { load: async () => (await pki()).writePkcs12, options: [LOCKED, 'legacy'] } },
  {
    // Last, and for every form of certificate and key: their reader also says best what any other file is.
    name: 'pem',
    import: {
      title: 'this file',
      recognises: () => true,
      load: async () => (await pki()).readCredentials,
      options: ['entry'],
    },
    export: { load: async () => (await pki()).writePem },
  },
]

export const EXPORT_FORMATS: readonly string[] = FORMATS.filter((format) => format.export)
  .map(({ name }) => name)
  .sort()
