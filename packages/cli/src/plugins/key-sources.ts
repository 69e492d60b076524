// A KEY that is `scheme:…`, from a plug-in. Each reader gives `undefined` for a KEY that is anything else.
import { existsSync } from 'node:fs'
import { ErafError, type Identity, type Recipient } from '@eraf/core'
import type { KeySourceOptions, PrivateKey, PublicKey } from '@eraf/keys'
import { about } from '../io/report.js'

/** One letter is a Windows drive, and did:key is a public key written out. */
const SCHEME = /^(?!did:)([a-z][a-z\d+.-]{1,31}):/i

const OPTIONS: KeySourceOptions = {
  askSecret: async (question, orElse) => (await import('../io/prompt.js')).ask(question, orElse),
}

/** How a message names the key: by its scheme alone, since the rest may hold a PIN or a password. */
export const sourceName = (uri: string): string => `${SCHEME.exec(uri)?.[0]}…`

async function fromSource(uri: string, role: 'recipient' | 'identity'): Promise<unknown> {
  const scheme = SCHEME.exec(uri)?.[1]?.toLowerCase()
  if (!scheme) return undefined
  const source = (await import('@eraf/keys')).keySourceFor(uri)
  if (!source) {
    if (existsSync(uri)) return undefined
    const hint =
      scheme === 'pkcs11'
        ? 'Install @eraf/pkcs11, and add --plugin @eraf/pkcs11.'
        : 'Check the path, or load the plug-in for that scheme with --plugin MODULE.'
    throw new ErafError('unknown_scheme', 'The key is not a file, and no plug-in has added its scheme.', hint)
  }
  await import('@eraf/keys/register')
  const key = await about(sourceName(uri), () => source[role](uri, OPTIONS))
  const method = role === 'recipient' ? 'encapsulate' : 'decapsulate'
  if (typeof (key as Partial<Recipient & Identity> | undefined)?.[method] === 'function') return key
  throw new ErafError('plugin_failed', `The plug-in for ${scheme}: gave no ${role}.`, 'Report this to its author.')
}

/** For --to. */
export const sourceRecipient = (uri: string): Promise<Recipient | undefined> =>
  fromSource(uri, 'recipient') as Promise<Recipient | undefined>

/** For --key. */
export const sourceIdentity = (uri: string): Promise<Identity | undefined> =>
  fromSource(uri, 'identity') as Promise<Identity | undefined>

/** For --ca-key, and for --signer where it signs. */
export async function sourcePrivateKey(uri: string): Promise<PrivateKey | undefined> {
  const key = await sourceIdentity(uri)
  if (!key || key instanceof (await import('@eraf/keys')).PrivateKey) return key
  throw notOfAPair(uri)
}

/** For --signer where it verifies. */
export async function sourcePublicKey(uri: string): Promise<PublicKey | undefined> {
  const key = await sourceRecipient(uri)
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
