// A KEY on the command line: a file, a public key written out, or a key source's URI.
import { isAbsolute, join } from 'node:path'
import { ErafError, type Identity, type Recipient } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { nameOf } from '../io/input.js'
import { about } from '../io/report.js'
import { sourceIdentity, sourceRecipient } from '../plugins/key-sources.js'
import { identitiesFrom, readKeyFile, recipientsFrom } from './key-files.js'

export const SECRET_KEY_KIND = 1

/** Gives the passphrase of the encrypted key file of this name, when its reader asks. */
export type KeyPassphrase = (name: string) => () => Promise<string>

/** Such text is never taken for a path, or a file of that name could stand in for the key. */
export const isWrittenOut = (key: string): boolean =>
  /^\s*(age1[a-z\d]{50,}\s*$|did:key:|(ssh|ecdsa|sk)-\S+\s+AAAA)/.test(key)

const bareKeys = new WeakMap<Recipient, string>()

/** Everyone whom one KEY stands for. A relative path starts at `folder`, if there is one. */
export async function readRecipients(key: string, passphrase: KeyPassphrase, folder?: string): Promise<Recipient[]> {
  if (isWrittenOut(key)) return about('The key that is written out', () => recipientsFrom(key, passphrase(key)))
  const fromSource = await sourceRecipient(key)
  if (fromSource) return [fromSource]
  const path = folder === undefined || isAbsolute(key) ? key : join(folder, key)
  const from: typeof recipientsFrom = async (file, ...rest) => {
    const recipients = await recipientsFrom(file, ...rest)
    const [first] = recipients
    if (first?.kind === SECRET_KEY_KIND && !/eraf_key_/i.test(decodeText(file))) bareKeys.set(first, nameOf(path))
    return recipients
  }
  return readKeyFile(path, from, passphrase(path))
}

/** Whether this came from 32 bytes without the label of a secret key. */
export const isBareKey = (recipient: Recipient): boolean => bareKeys.has(recipient)

/** A bare X25519 or Ed25519 public key looks the same, and anyone who knows that could open the file. */
export function refuseBareKeys(recipients: readonly Recipient[]): void {
  const bare = recipients.find(isBareKey)
  if (!bare) return
  throw new ErafError(
    'invalid_key',
    `${bareKeys.get(bare)} holds 32 bare bytes, which could be a public key or a secret one.`,
    "Give a public key as PEM, SSH, age or JWK. For a secret key, write eraf_key_ before its 64 hex digits, or run 'eraf keygen -o new.key'.",
  )
}

/** A public key that is named twice, as on two lists, gets one slot. */
export function withoutRepeats(recipients: readonly Recipient[]): Recipient[] {
  return [...new Map(recipients.map((recipient) => [recipient.fingerprint ?? recipient, recipient])).values()]
}

/** The keys that one KEY opens containers with. */
export async function readIdentities(key: string, passphrase: KeyPassphrase): Promise<Identity[]> {
  refuseWrittenOut(key)
  const fromSource = await sourceIdentity(key)
  return fromSource ? [fromSource] : readKeyFile(key, identitiesFrom, passphrase(key))
}

export function refuseWrittenOut(key: string): void {
  if (!isWrittenOut(key)) return
  const hint = 'Name the file of its private half.'
  throw new ErafError('invalid_key', 'This is a public key, where a private key is needed.', hint)
}
