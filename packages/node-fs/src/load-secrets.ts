// One call for a service: from its files to its variables, with the keys that the `eraf` command would use.
import { type Container, createRegistry, defaultRegistry, type Identity, type Registry } from '@eraf/core'
import {
  errorAbout,
  invalidArgument,
  isErafError,
  looksLikeContent,
  readOptions,
  UNSEAL_OPTIONS,
} from '@eraf/core/internal'
import { parseSecretText } from '@eraf/core/utils'
import { toVariables, type VariableOptions } from '@eraf/core/variables'
import { type FilePath, toPath } from './disk/paths.js'
import { sourceOf } from './keyring.js'
import { type LoadOptions, load, readFileBytes } from './load.js'

/** Options of `loadSecrets`. Without `keys` or `keyFile` it uses `ERAF_KEY_FILE`, `ERAF_KEY` and `ERAF_PASSPHRASE`. */
export interface LoadSecretsOptions extends LoadOptions, Pick<VariableOptions, 'env' | 'omit'> {
  /** A file with a secret or private key, or a registered key source's URI. */
  keyFile?: FilePath | undefined
}

/**
 * The secrets of one or more containers as names and values, the same that `eraf exec` sets. It does not change
 * `process.env`. If there is a key, a plain file is refused, since anyone could have written it.
 */
export async function loadSecrets(
  paths: FilePath | readonly FilePath[],
  options?: LoadSecretsOptions,
): Promise<Record<string, string>> {
  const files = [paths].flat().map(toPath)
  if (files.length === 0) throw invalidArgument('No file was given.', 'Pass a path, or an array of paths.')
  const { keyFile, env, omit, ...opening } = readOptions(options, [...UNSEAL_OPTIONS, 'keyFile', 'env', 'omit'])
  const selection = { env: { ...env }, omit }
  const keys = await keysOf(opening.keys, keyFile === undefined ? undefined : toPath(keyFile))
  const sealed = keys && { keys, registry: opening.registry ?? (await withStandardSuites()) }
  const { refuseGoCiphertext } = await import('@eraf/crypto-aesgcm/go')
  const containers = new Map<string, Container>()
  try {
    for (const file of new Set(files)) {
      const container = await load(file, { ...opening, ...sealed }).catch((error) => throwAbout(file, error))
      containers.set(file, container)
      refuseGoCiphertext(container)
    }
    return toVariables(containers, selection)
  } finally {
    for (const container of containers.values()) container.wipe()
  }
}

async function keysOf(given: LoadOptions['keys'], keyFile: string | undefined): Promise<LoadOptions['keys']> {
  if (keyFile !== undefined) return [...[given ?? []].flat(), ...(await readKeys(keyFile, readFileBytes))]
  if (given !== undefined) return given
  const { ERAF_KEY_FILE, ERAF_KEY, ERAF_PASSPHRASE } = process.env
  const keys = [
    ...(ERAF_KEY_FILE ? await readKeys(ERAF_KEY_FILE, readFileBytes) : []),
    ...(ERAF_KEY ? await readKeys(ERAF_KEY, async (text) => text) : []),
    ...(ERAF_PASSPHRASE ? [(await import('@eraf/passphrase')).passphrase(parseSecretText(ERAF_PASSPHRASE))] : []),
  ]
  return keys.length > 0 ? keys : undefined
}

async function readKeys(key: string, read: (key: string) => Promise<Uint8Array | string>): Promise<Identity[]> {
  const [{ keySourceFor, parseIdentities }] = await Promise.all([import('@eraf/keys'), import('@eraf/keys/register')])
  if (keySourceFor(key) || /^(vault|aws-kms|pkcs11):/.test(key))
    return [await (await sourceOf(key)).identity(key.trim())]
  const { ERAF_PASSPHRASE } = process.env
  const passphrase = ERAF_PASSPHRASE ? parseSecretText(ERAF_PASSPHRASE) : undefined
  return parseIdentities(await read(key), { passphrase })
}

/** A registry for this call, so that the program's default one stays as it is. */
async function withStandardSuites(): Promise<Registry> {
  const [aes, chacha] = await Promise.all([import('@eraf/crypto-aesgcm'), import('@eraf/crypto-chacha')])
  const standard = [aes.aes128Gcm, aes.aes192Gcm, aes.aes256Gcm, chacha.chacha20Poly1305, chacha.xchacha20Poly1305]
  const own = defaultRegistry.list()
  return createRegistry([...own, ...standard.filter(({ id }) => !own.some((suite) => suite.id === id))])
}

const HINTS: Record<string, string> = {
  sealed: 'Set ERAF_KEY_FILE, ERAF_KEY or ERAF_PASSPHRASE, or pass keyFile or keys.',
  not_sealed: "Seal it with 'eraf seal', or load it without a key.",
}

/** Says which of the files would not open. An error of the file system names it already. */
function throwAbout(file: string, error: unknown): never {
  if (!isErafError(error) || error.cause || looksLikeContent(file)) throw error
  throw errorAbout(file, error, HINTS[error.code])
}
