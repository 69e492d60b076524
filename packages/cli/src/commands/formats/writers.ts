// The formats of `export`, except `files`. Each loads its package only when it is used.
import type { EnvReader } from '@eraf/config-files'
import type { BytesOrText, Container } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import type { WalletFormat } from '@eraf/wallet'
import { loadKeys } from '../../credentials/keys.js'
import { readProtected } from '../../io/input.js'
import { UsageError } from '../../io/report.js'
import { onProgress, warn } from '../../io/terminal.js'
import type { WRITE_FLAGS, WriteRequest } from './request.js'

type Writer<From> = (from: From, request: WriteRequest) => Promise<BytesOrText>

/** `several` gets the containers as they are, and applies --env and --omit itself. */
type TargetFormat = { flags?: (keyof typeof WRITE_FLAGS)[] } & (
  | { one: Writer<Container>; holdsNamed?: true }
  | { several: Writer<Map<string, Container>> }
)

const configFiles = () => import('@eraf/config-files')
const pki = () => import('./pki.js')

const variables = (reader: EnvReader): TargetFormat => ({
  several: async (containers, { env, omit }) => (await configFiles()).toEnvFile(containers, reader, { env, omit }),
})

const kubernetesSecret: Writer<Container> = async (container, { name, namespace }) => {
  try {
    return (await configFiles()).toKubernetesSecret(container, { name, namespace })
  } catch (error) {
    throw isErafError(error, 'invalid_argument') ? new UsageError(error.reason, error.hint) : error
  }
}

const configValues: Writer<Container> = async (container, { targetKey, legacy }) => {
  if (!targetKey) throw new UsageError('--target-key is missing.')
  return (await import('@eraf/config-value')).toConfigValues(container, await readProtected(targetKey), { legacy })
}

function wallet(format: WalletFormat): Writer<Container> {
  return async (container, { passphrase, network, chain }) => {
    await loadKeys()
    const { exportWallet } = await import('@eraf/wallet')
    const text = await exportWallet(container, format, { passphrase, onProgress, network, chain })
    if (format === 'wif') warn('WIF is not encrypted: whoever has it has the key.')
    return `${text}\n`
  }
}

const vrfKey: Writer<Container> = async (container, { passphrase }) =>
  `${await (await import('@eraf/vrf')).exportVrfKey(container, { passphrase, onProgress })}\n`

const PASSPHRASE = 'targetPassphraseFile'

export const WRITERS: Record<string, TargetFormat> = {
  env: variables('shell'),
  dotenv: variables('dotenv'),
  compose: variables('compose'),
  docker: variables('docker'),
  systemd: variables('systemd'),
  json: { one: async (container) => (await configFiles()).toJson(container), holdsNamed: true },
  yaml: { one: async (container) => (await configFiles()).toYaml(container), holdsNamed: true },
  properties: { one: async (container) => (await configFiles()).toProperties(container), holdsNamed: true },
  kubernetes: { one: kubernetesSecret, holdsNamed: true, flags: ['name', 'namespace'] },
  pem: { one: async (container) => (await pki()).toPem(container) },
  pkcs12: { one: async (...given) => (await pki()).writePkcs12(...given), flags: [PASSPHRASE, 'legacy'] },
  openssh: { one: async (...given) => (await pki()).writeOpenSsh(...given), flags: [PASSPHRASE] },
  kdbx: {
    several: async (...given) => (await import('./keepass.js')).write(...given),
    flags: [PASSPHRASE, 'targetKey'],
  },
  'config-value': { one: configValues, holdsNamed: true, flags: ['targetKey', 'legacy'] },
  keystore: { one: wallet('keystore'), flags: [PASSPHRASE] },
  wif: { one: wallet('wif') },
  nep2: { one: wallet('nep2'), flags: [PASSPHRASE, 'network'] },
  'wallet-key': { one: wallet('wallet-key'), flags: [PASSPHRASE, 'chain'] },
  'vrf-key': { one: vrfKey, flags: [PASSPHRASE] },
}
