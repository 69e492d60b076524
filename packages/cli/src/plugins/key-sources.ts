// A KEY that is `scheme:…`, from a plug-in.
import { existsSync } from 'node:fs'
import { ErafError, type Recipient } from '@eraf/core'
import type { KeySource } from '@eraf/keys'
import { about } from '../io/report.js'

/** One letter is a Windows drive, and did:key is a public key written out. */
const SCHEME = /^(?!did:)([a-z][a-z\d+.-]{1,31}):/i
/** The schemes that have a package of ours, under the same name. It is loaded when its scheme is first met. */
const OUR_SCHEMES = ['vault', 'aws-kms', 'pkcs11']

/** What a key is for: to seal, to open, to verify or to sign. */
type Use = 'recipient' | 'identity' | 'publicKey' | 'privateKey'
type KeyFor<U extends Use> = Awaited<ReturnType<NonNullable<KeySource[U]>>>

const askSecret = async (question: string, orElse: string): Promise<string> =>
  (await import('../io/prompt.js')).ask(question, orElse)

/** `undefined` if the KEY is no URI. `keyId` picks the version of a key that was rotated. */
export async function keyFromSource<U extends Use>(
  uri: string,
  use: U,
  keyId?: Uint8Array,
): Promise<KeyFor<U> | undefined> {
  const scheme = SCHEME.exec(uri)?.[1]?.toLowerCase()
  if (!scheme) return undefined
  const { keySourceFor, PrivateKey, PublicKey } = await import('@eraf/keys')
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

  // A message has the scheme alone, since the rest may hold a PIN or a password.
  const name = `${scheme}:…`
  const isPublic = use === 'recipient' || use === 'publicKey'
  const find = source[use] ?? (isPublic ? source.recipient : source.identity)
  const key: unknown = await about(name, () => Reflect.apply(find, source, [uri, { askSecret, keyId }]))
  if (typeof Object(key)[isPublic ? 'encapsulate' : 'decapsulate'] !== 'function') {
    throw new ErafError('plugin_failed', `The plug-in for ${scheme}: gave no usable key.`, 'Report this to its author.')
  }
  if ((use === 'publicKey' && !(key instanceof PublicKey)) || (use === 'privateKey' && !(key instanceof PrivateKey))) {
    throw new ErafError('invalid_key', `${name} seals and opens, but cannot sign.`, 'Name half of a key pair.')
  }
  return key as KeyFor<U>
}

/** For the `vault:` and `aws-kms:` lines of a list. */
export const recipientFor = (uri: string): Promise<Recipient> => keyFromSource(uri, 'recipient') as Promise<Recipient>
