// A KEY that is `scheme:…`, from a plug-in. Each reader gives `undefined` for a KEY that is anything else.
import { existsSync } from 'node:fs'
import { ErafError, type Identity, type Recipient } from '@eraf/core'
import type { KeySource, KeySourceOptions, PrivateKey, PublicKey } from '@eraf/keys'
import { about } from '../io/report.js'

/** One letter is a Windows drive, and did:key is a public key written out. */
const SCHEME = /^(?!did:)([a-z][a-z\d+.-]{1,31}):/i

const OPTIONS: KeySourceOptions = {
  askSecret: async (question, orElse) => (await import('../io/prompt.js')).ask(question, orElse),
}

/** How a message names the key: by its scheme alone, since the rest may hold a PIN or a password. */
export const sourceName = (uri: string): string => `${SCHEME.exec(uri)?.[0]}…`

/** The schemes that have a package of ours, under the same name. */
const OUR_SCHEMES = ['vault', 'aws-kms', 'pkcs11']

/** The source of a URI. One of ours is loaded when its scheme is first met. */
async function sourceOf(uri: string): Promise<KeySource | undefined> {
  const scheme = SCHEME.exec(uri)?.[1]?.toLowerCase()
  if (!scheme) return undefined
  const { keySourceFor } = await import('@eraf/keys')
  if (!keySourceFor(uri) && OUR_SCHEMES.includes(scheme)) {
    await (await import('./load.js')).importOptional(`@eraf/${scheme}`, 'unknown_scheme')
  }
  const source = keySourceFor(uri)
  if (!source) {
    if (existsSync(uri)) return undefined
    const hint = 'Check the path, or load the plug-in for that scheme with --plugin MODULE.'
    throw new ErafError('unknown_scheme', 'The key is not a file, and no plug-in has added its scheme.', hint)
  }
  await import('@eraf/keys/register')
  return source
}

async function keyFrom<Key>(
  uri: string,
  method: keyof Key,
  find: (source: KeySource) => unknown,
): Promise<Key | undefined> {
  const source = await sourceOf(uri)
  if (!source) return undefined
  const key = (await about(sourceName(uri), () => find(source))) as Key | undefined
  if (typeof key?.[method] === 'function') return key
  throw new ErafError(
    'plugin_failed',
    `The plug-in for ${source.scheme}: gave no usable key.`,
    'Report this to its author.',
  )
}

/** For --to. */
export const sourceRecipient = (uri: string): Promise<Recipient | undefined> =>
  keyFrom<Recipient>(uri, 'encapsulate', (source) => source.recipient(uri, OPTIONS))

/** For the `vault:` and `aws-kms:` lines of a list. */
export const recipientFor = (uri: string): Promise<Recipient> => sourceRecipient(uri) as Promise<Recipient>

/** For --key. */
export const sourceIdentity = (uri: string): Promise<Identity | undefined> =>
  keyFrom<Identity>(uri, 'decapsulate', (source) => source.identity(uri, OPTIONS))

/** For --ca-key, and for --signer where it signs. `keyId` picks the version of a key that was rotated. */
export async function sourcePrivateKey(uri: string, keyId?: Uint8Array): Promise<PrivateKey | undefined> {
  const key = await keyFrom<Identity>(uri, 'decapsulate', (source) =>
    (source.privateKey ?? source.identity).call(source, uri, { ...OPTIONS, keyId }),
  )
  if (!key || key instanceof (await import('@eraf/keys')).PrivateKey) return key
  throw notOfAPair(uri)
}

/** For --signer where it verifies. */
export async function sourcePublicKey(uri: string, keyId?: Uint8Array): Promise<PublicKey | undefined> {
  const key = await keyFrom<Recipient>(uri, 'encapsulate', (source) =>
    (source.publicKey ?? source.recipient).call(source, uri, { ...OPTIONS, keyId }),
  )
  if (!key || key instanceof (await import('@eraf/keys')).PublicKey) return key
  throw notOfAPair(uri)
}

function notOfAPair(uri: string): ErafError {
  return new ErafError(
    'invalid_key',
    `${sourceName(uri)} seals and opens, but cannot sign.`,
    'Name half of a key pair.',
  )
}
