// What a KEY names: a file, a folder, a public key written out, or a key source's URI.
import { isAbsolute, join } from 'node:path'
import { type BytesOrText, ErafError, type Identity, parseSecretKey, type Recipient, secretKey } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { readPublicKeys } from '@eraf/node-fs'
import type { Passphrase } from '@eraf/passphrase'
import { isFolder } from '../io/file-status.js'
import { parseFile, readProtected, readSecretText } from '../io/input.js'
import { about, nameOf } from '../io/report.js'
import { onProgress, warn } from '../io/terminal.js'
import { keyFromSource, recipientFor } from '../plugins/key-sources.js'

/** Gives the passphrase of the encrypted key file of this name, when its reader asks. */
export type KeyPassphrase = (name: string) => () => Promise<string>

const MAX_RECIPIENTS = 255

/** Whether a KEY is a public key's text. It is never read as a path, or a file of that name could replace the key. */
export const isInlineKey = (key: string): boolean =>
  /^\s*(age1[a-z\d]{50,}\s*$|did:key:|(ssh|ecdsa|sk)-\S+\s+AAAA)/.test(key)

/** The package for key pairs, which a command that has only a secret key does not load. */
export async function loadKeys(): Promise<typeof import('@eraf/keys')> {
  await import('@eraf/keys/register')
  return import('@eraf/keys')
}

export async function passphraseKey(text: string): Promise<Passphrase> {
  return (await import('@eraf/passphrase')).passphrase(text, { onProgress })
}

export async function readPassphraseKey(path: string, question: string): Promise<Passphrase> {
  const text = await readSecretText(path, question)
  return about(path, () => passphraseKey(text))
}

/** The keys that one KEY opens containers with. */
export async function readIdentities(key: string, passphrase: KeyPassphrase): Promise<Identity[]> {
  refuseInlineKey(key)
  const fromSource = await keyFromSource(key, 'identity')
  return fromSource ? [fromSource] : parseFile(key, (bytes) => identitiesIn(bytes, key, passphrase))
}

/** A line that is no private key does no harm here, so it is only reported. */
export async function identitiesIn(input: BytesOrText, name: string, passphrase: KeyPassphrase): Promise<Identity[]> {
  const onSkip = (what: string): void => warn(`${nameOf(name)}: skipped ${what}.`)
  const options = { passphrase: passphrase(name), onProgress, onSkip }
  return secretKeyIn(input) ?? (await loadKeys()).parseIdentities(input, options)
}

export function refuseInlineKey(key: string): void {
  if (!isInlineKey(key)) return
  const hint = 'Name the file of its private half.'
  throw new ErafError('invalid_key', 'This is a public key, where a private key is needed.', hint)
}

/** The recipients that one KEY names. A relative path starts at `folder`, if there is one. */
export async function readRecipients(key: string, passphrase: KeyPassphrase, folder?: string): Promise<Recipient[]> {
  if (isInlineKey(key)) return about('The key that is written out', () => recipientsIn(key, passphrase(key)))
  const fromSource = await keyFromSource(key, 'recipient')
  if (fromSource) return [fromSource]
  const path = folder === undefined || isAbsolute(key) ? key : join(folder, key)
  const files = isFolder(path) ? (await readPublicKeys([path], { recipientFor })).map(({ file }) => file) : [path]
  const recipients: Recipient[] = []
  for (const file of new Set(files)) recipients.push(...(await recipientsInFile(file, passphrase)))
  if (recipients.length > 0) return recipients
  const hint = 'Put a file with a key in it for each recipient.'
  throw new ErafError('invalid_key', `The folder ${path} holds no public key.`, hint)
}

/** These keys gain access, so unlike in a keyring, a chain counts only as its leaf, and a bad line is an error. */
async function recipientsInFile(path: string, passphrase: KeyPassphrase): Promise<Recipient[]> {
  const bytes = await readProtected(path)
  const listsServices = /^\s*(vault|aws-kms):/m.test(decodeText(bytes))
  if (listsServices) return (await readPublicKeys([path], { recipientFor })).map(({ key }) => key)
  return about(path, () => recipientsIn(bytes, passphrase(path)))
}

/** Also reads a secret key without `eraf_key_`. Its `checkNew` allows it only for a file already sealed to it. */
async function recipientsIn(input: BytesOrText, passphrase: () => Promise<string>): Promise<Recipient[]> {
  const options = { passphrase, onProgress, allowBare: true, maxKeys: MAX_RECIPIENTS }
  return secretKeyIn(input) ?? (await (await loadKeys()).parseNamedRecipients(input, options)).map(({ key }) => key)
}

/** A public key that is named twice, as on two lists, gets one slot. */
export function withoutRepeats(recipients: readonly Recipient[]): Recipient[] {
  return [...new Map(recipients.map((recipient) => [recipient.fingerprint ?? recipient, recipient])).values()]
}

/** Reads only a file as `eraf keygen` writes it. Any other needs `loadKeys`. */
function secretKeyIn(input: BytesOrText): [Identity & Recipient] | undefined {
  if (!/^eraf_key_[\da-f]{64}\s*$/.test(decodeText(input))) return undefined
  const bytes = parseSecretKey(input)
  const key = secretKey(bytes)
  bytes.fill(0)
  return [key]
}
