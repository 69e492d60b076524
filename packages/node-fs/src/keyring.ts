// Files and folders of public keys, in which the present recipients of a container are looked up.
import { readdir, stat } from 'node:fs/promises'
import { basename, sep } from 'node:path'
import { ErafError, type KeyringEntry, type MaybePromise, type Recipient } from '@eraf/core'
import { checkOptions, decodeText, printable } from '@eraf/core/utils'
import type { NamedRecipient } from '@eraf/keys'
import { type FilePath, toPaths } from './disk/paths.js'
import { explained, ignore } from './errors.js'
import { readFileBytes } from './load.js'

/** A public key from a file. A list of these goes into `keyring` as it is. */
export interface StoredKey extends KeyringEntry {
  /** A `PublicKey`, or a key in a service. */
  readonly key: Recipient
  /** The file's name less its ending, followed by the key's comment if it has one. */
  readonly name: string
  /** Each way to name it: `name`, the file's name less its ending, and the comment. */
  readonly aliases: readonly string[]
  readonly file: string
}

/** Options of `readPublicKeys`. */
export interface PublicKeysOptions {
  /** Told, in a sentence, of each line and each file of a folder that gives no public key. Without it, those are refused. */
  onSkip?: (reason: string) => void
  /** Gives the key for a `vault:` or `aws-kms:` line. Unless set, the registered key source does. */
  recipientFor?: (uri: string) => MaybePromise<Recipient>
}

/** Other schemes can load code, and a keyring may have come with a clone. */
const SERVICE_LINE = /^[ \t]*((?:vault|aws-kms):\S+)[ \t#]*(.*)$/gm
const KEY_FILE_ENDINGS = /(?<=.)(\.(pub|pem|der|crt|cer|jwk|json|keys?|txt|age|eraf))+$/i

/** The public keys in these files and folders. A folder means the files in it and below it, except hidden ones. */
export async function readPublicKeys(paths: Iterable<FilePath>, options?: PublicKeysOptions): Promise<StoredKey[]> {
  checkOptions(options, ['onSkip', 'recipientFor'])
  const { onSkip, recipientFor = registeredRecipient } = options ?? {}
  const keys: StoredKey[][] = []
  for (const path of toPaths(paths)) {
    const isFolder = (await stat(path).catch(ignore))?.isDirectory()
    for (const file of isFolder ? await filesUnder(path) : [path]) {
      try {
        keys.push(await readKeyFile(file, onSkip, recipientFor))
      } catch (error) {
        // Such as a README. Whoever is missing because of it stops the files that are sealed to them.
        if (!isFolder || !onSkip || !(error instanceof ErafError)) throw error
        onSkip(error.reason)
      }
    }
  }
  return keys.flat()
}

/** What the keys in a file are called: its name, less endings such as `.pub`. */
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

async function readKeyFile(
  file: string,
  onSkip: PublicKeysOptions['onSkip'],
  recipientFor: (uri: string) => MaybePromise<Recipient>,
): Promise<StoredKey[]> {
  const bytes = await readFileBytes(file)
  const stem = keyFileName(file)
  const stored = (key: Recipient, comment: string | undefined): StoredKey => {
    const name = comment && comment !== stem ? `${stem}: ${comment}` : stem
    return { key, name, aliases: [name, stem, comment || stem], file }
  }
  try {
    const text = decodeText(bytes)
    const found: StoredKey[] = []
    for (const [, uri = '', comment] of text.matchAll(SERVICE_LINE))
      found.push(stored(await recipientFor(uri), comment))
    const rest = found.length > 0 ? text.replace(SERVICE_LINE, '') : bytes
    if (typeof rest === 'string' && !/^[ \t]*[^#\s]/m.test(rest)) return found
    for (const { key, name } of await keysIn(
      rest,
      onSkip && ((what) => onSkip(`${printable(file)}: passed over ${what}.`)),
    )) {
      if (!('toPem' in key)) {
        throw new ErafError('invalid_key', 'This is a secret key, not a public one.', 'Give it as a key that opens.')
      }
      found.push(stored(key, name))
    }
    return found
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    throw new ErafError(error.code, `${printable(file)}: ${error.reason}`, error.hint)
  } finally {
    bytes.fill(0)
  }
}

/** The key to seal to, from the key source that is registered for the URI's scheme. */
export async function registeredRecipient(uri: string): Promise<Recipient> {
  const source = (await import('@eraf/keys')).keySourceFor(uri)
  if (source) return source.recipient(uri)
  const plugin = `@eraf/${uri.slice(0, uri.indexOf(':'))}`
  throw new ErafError('unknown_scheme', `A key needs ${plugin}.`, `Run 'npm install ${plugin}', and import it.`)
}

/** A keyring adds nobody, so it may take each of several PEM keys or certificates, where `to` would have to guess. */
async function keysIn(
  bytes: Uint8Array | string,
  onSkip: ((what: string) => void) | undefined,
): Promise<NamedRecipient[]> {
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
