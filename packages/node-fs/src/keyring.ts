// Files and folders of public keys, in which the present recipients of a container are looked up.
import { readdir, stat } from 'node:fs/promises'
import { basename, sep } from 'node:path'
import { ErafError, type KeyringEntry, type MaybePromise, type Recipient } from '@eraf/core'
import { about, isErafError, readOptions, zeroing } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import type { KeySource, NamedRecipient } from '@eraf/keys'
import { type FilePath, toPaths } from './disk/paths.js'
import { explained, ignore } from './errors.js'
import { readFileBytes } from './load.js'

/** A public key from a file. A list of these goes into `keyring` as it is. */
export interface StoredKey extends KeyringEntry {
  /** A `PublicKey`, or a key in a service. */
  readonly key: Recipient
  /** The file's name without its ending, followed by the key's comment if it has one. */
  readonly name: string
  /** Each way to name it: `name`, the file's name without its ending, and the comment. */
  readonly aliases: readonly string[]
  readonly file: string
}

/** Options of `readPublicKeys`. */
export interface PublicKeysOptions {
  /** Called with a sentence for each line or folder entry that has no public key. Without it, they are errors. */
  onSkip?: (reason: string) => void
  /** Gives the key for a `vault:` or `aws-kms:` line. Unless set, the registered key source does. */
  recipientFor?: (uri: string) => MaybePromise<Recipient>
}

/** Other schemes can load code, and a keyring may have come with a clone. */
const SERVICE_LINE = /^[ \t]*((?:vault|aws-kms):\S+)[ \t#]*(.*)$/gm
const KEY_FILE_ENDINGS = /(?<=.)(\.(pub|pem|der|crt|cer|jwk|json|keys?|txt|age|eraf))+$/i

/** The public keys in these files and folders. A folder means the files in it and below it, except hidden ones. */
export async function readPublicKeys(paths: Iterable<FilePath>, options?: PublicKeysOptions): Promise<StoredKey[]> {
  const reading = readOptions(options, ['onSkip', 'recipientFor'])
  const keys: StoredKey[][] = []
  for (const path of toPaths(paths)) {
    const isFolder = (await stat(path).catch(ignore))?.isDirectory()
    for (const file of isFolder ? await filesUnder(path) : [path]) {
      try {
        const bytes = await readFileBytes(file)
        keys.push(await zeroing(bytes, () => about(file, () => storedKeys(file, bytes, reading))))
      } catch (error) {
        // Such as a README. Skipping is safe: a file that is sealed to a missing key is refused later.
        if (!isFolder || !reading.onSkip || !isErafError(error)) throw error
        reading.onSkip(error.reason)
      }
    }
  }
  return keys.flat()
}

/** What the keys in a file are called: its name without endings such as `.pub`. */
export function keyFileName(path: string): string {
  return basename(path).replace(KEY_FILE_ENDINGS, '')
}

/** Links to folders are not followed, since they can loop. */
async function filesUnder(folder: string): Promise<string[]> {
  const entries = await explained('read', folder, readdir(folder, { withFileTypes: true }))
  // Of a CA's record, only the certificates hold keys.
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name)
  const isRecord = folders.includes('authorities') && folders.includes('certificates')
  const files: string[][] = []
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || (isRecord && entry.isDirectory() && entry.name !== 'certificates')) continue
    const path = (folder.endsWith(sep) ? folder : folder + sep) + entry.name
    if (entry.isDirectory()) files.push(await filesUnder(path))
    else if (entry.isFile() || (await stat(path).catch(ignore))?.isFile()) files.push([path])
  }
  return files.flat()
}

async function storedKeys(file: string, bytes: Uint8Array, options: PublicKeysOptions): Promise<StoredKey[]> {
  const { onSkip, recipientFor = registeredRecipient } = options
  const stem = keyFileName(file)
  const found: StoredKey[] = []
  const add = (key: Recipient, comment: string | undefined): void => {
    const name = comment && comment !== stem ? `${stem}: ${comment}` : stem
    found.push({ key, name, aliases: [name, stem, comment || stem], file })
  }
  const text = decodeText(bytes)
  for (const [, uri = '', comment] of text.matchAll(SERVICE_LINE)) add(await recipientFor(uri), comment)
  const rest = found.length > 0 ? text.replace(SERVICE_LINE, '') : bytes
  if (typeof rest === 'string' && !/^[ \t]*[^#\s]/m.test(rest)) return found

  const skipLine = onSkip && ((what: string) => onSkip(`${printable(file)}: passed over ${what}.`))
  for (const { key, name } of await keysIn(rest, skipLine)) {
    if ('toPem' in key) add(key, name)
    else throw new ErafError('invalid_key', 'This is a secret key, not a public one.', 'Give it as a key that opens.')
  }
  return found
}

/** The key source that is registered for the URI's scheme. */
export async function sourceOf(uri: string): Promise<KeySource> {
  const source = (await import('@eraf/keys')).keySourceFor(uri)
  if (source) return source
  const plugin = `@eraf/${uri.slice(0, uri.indexOf(':'))}`
  throw new ErafError('unknown_scheme', `A key needs ${plugin}.`, `Run 'npm install ${plugin}', and import it.`)
}

/** The key to seal to for this URI, from its registered key source. */
export async function registeredRecipient(uri: string): Promise<Recipient> {
  return (await sourceOf(uri)).recipient(uri)
}

/** A keyring adds nobody, so it may take each of several PEM keys or certificates, where `to` would have to guess. */
async function keysIn(bytes: Uint8Array | string, onSkip?: (what: string) => void): Promise<NamedRecipient[]> {
  // Loaded only now: most programs that read a container have no keyring.
  await import('@eraf/keys/register')
  const { parseNamedRecipients, parsePublicKey } = await import('@eraf/keys')
  const { readParts, wipeParts } = await import('@eraf/keys/parts')
  const parts = readParts(bytes)
  const isJoinedPem =
    parts.length > 1 && parts.every(({ kind, label }) => label && (kind === 'publicKey' || kind === 'certificate'))
  try {
    if (!isJoinedPem) return await parseNamedRecipients(bytes, { onSkip })
    const named = parts.map(async ({ bytes, where }, index) => ({
      key: await parsePublicKey(bytes),
      name: index === 0 ? undefined : where,
    }))
    return await Promise.all(named)
  } finally {
    wipeParts(parts)
  }
}
