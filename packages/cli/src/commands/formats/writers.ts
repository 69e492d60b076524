// The formats of `export`. Each loads its package only when it is used.
import type { EnvReader } from '@eraf/config-files'
import type { FolderWriter, WriteFlags, Writer, WriterOfSeveral } from './request.js'

export type TargetFormat = { flags?: (keyof WriteFlags)[] } & (
  | { one(): Promise<Writer>; holdsNamed?: true }
  /** It gets the containers as they are, with --env and --omit in its request. */
  | { several(): Promise<WriterOfSeveral> }
  | { folder(): Promise<FolderWriter> }
)

const configFiles = () => import('./config-files.js')
const pki = () => import('./pki.js')
const wallet = () => import('./wallet.js')

const LOCKED = 'targetPassphraseFile'
const variables = (reader: EnvReader): TargetFormat => ({
  several: async () => (await configFiles()).envWriter(reader),
})

export const WRITERS: Record<string, TargetFormat> = {
  env: variables('shell'),
  dotenv: variables('dotenv'),
  compose: variables('compose'),
  docker: variables('docker'),
  systemd: variables('systemd'),
  json: { one: async () => (await configFiles()).writeJson, holdsNamed: true },
  yaml: { one: async () => (await configFiles()).writeYaml, holdsNamed: true },
  properties: { one: async () => (await configFiles()).writeProperties, holdsNamed: true },
  kubernetes: { one: async () => (await configFiles()).writeSecret, holdsNamed: true, flags: ['name', 'namespace'] },
  files: { folder: async () => (await configFiles()).writeFiles },
  pem: { one: async () => (await pki()).writePem },
  pkcs12: { one: async () => (await pki()).writePkcs12, flags: [LOCKED, 'legacy'] },
  openssh: { one: async () => (await pki()).writeOpenSsh, flags: [LOCKED] },
  kdbx: { several: async () => (await import('./keepass.js')).writeDatabase, flags: [LOCKED, 'targetKey'] },
  'config-value': {
    one: async () => (await import('./config-values.js')).writeValues,
    holdsNamed: true,
    flags: ['targetKey', 'legacy'],
  },
  keystore: { one: async () => (await wallet()).writer('keystore'), flags: [LOCKED] },
  wif: { one: async () => (await wallet()).writeWif },
  nep2: { one: async () => (await wallet()).writer('nep2'), flags: [LOCKED, 'network'] },
  'wallet-key': { one: async () => (await wallet()).writer('wallet-key'), flags: [LOCKED, 'chain'] },
  'vrf-key': { one: async () => (await import('./vrf.js')).writeKey, flags: [LOCKED] },
}
