// A KEY on the command line: a file, a folder, a public key written out, or a key source's URI.
import { isAbsolute, join } from 'node:path'
import { ErafError, type Identity, type Recipient } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { readPublicKeys } from '@eraf/node-fs'
import { statusOf } from '../io/file-status.js'
import { readKept } from '../io/input.js'
import { about } from '../io/report.js'
import { recipientFor, sourceIdentity, sourceRecipient } from '../plugins/key-sources.js'
import { identitiesFrom, readKeyFile, recipientsFrom } from './key-files.js'

/** Gives the passphrase of the encrypted key file of this name, when its reader asks. */
export type KeyPassphrase = (name: string) => () => Promise<string>

/** Such text is never taken for a path, or a file of that name could stand in for the key. */
export const isWrittenOut = (key: string): boolean =>
  /^\s*(age1[a-z\d]{50,}\s*$|did:key:|(ssh|ecdsa|sk)-\S+\s+AAAA)/.test(key)

/** Everyone whom one KEY stands for. A relative path starts at `folder`, if there is one. */
export async function readRecipients(key: string, passphrase: KeyPassphrase, folder?: string): Promise<Recipient[]> {
  if (isWrittenOut(key)) return about('The key that is written out', () => recipientsFrom(key, passphrase(key)))
  const fromSource = await sourceRecipient(key)
  if (fromSource) return [fromSource]
  const path = folder === undefined || isAbsolute(key) ? key : join(folder, key)
  if (!statusOf(path)?.isDirectory()) return recipientsInFile(path, passphrase)

  const recipients: Recipient[] = []
  for (const file of new Set((await readPublicKeys([path], { recipientFor })).map(({ file }) => file))) {
    recipients.push(...(await recipientsInFile(file, passphrase)))
  }
  if (recipients.length > 0) return recipients
  throw new ErafError(
    'invalid_key',
    `The folder ${path} holds no public key.`,
    'Put a file with a key in it for each recipient.',
  )
}

/** Stricter than a keyring, which adds nobody: a chain stands for its leaf alone, and no line is passed over. */
async function recipientsInFile(path: string, passphrase: KeyPassphrase): Promise<Recipient[]> {
  const listsServices = /^\s*(vault|aws-kms):/m.test(decodeText(await readKept(path)))
  if (listsServices) return (await readPublicKeys([path], { recipientFor })).map(({ key }) => key)
  return readKeyFile(path, recipientsFrom, passphrase(path))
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
