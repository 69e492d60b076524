// Files with one key a line: authorized_keys, a forge's .keys, and age's recipients and identities.
import { type BytesOrText, ErafError, type SecretKey } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { invalidKey } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { type KeyFileOptions, RECIPIENT_FIELDS, recipientAmong, withKeyFile } from './key-file.js'
import { MAX_KEY_LIST_LENGTH } from './limits.js'
import { privateKeyAmong, publicKeyAmong } from './parse.js'
import { holdsKey, isPrivateKey, type Part } from './part.js'

/** Options of the readers of lists. */
export interface KeyListOptions extends KeyFileOptions {
  /** Told of each line that gives no key, such as a hardware token's. Without it, a file with such a line is refused. */
  onSkip?: ((what: string) => void) | undefined
}

/** One key of a file. */
export interface NamedRecipient {
  key: SecretKey | PublicKey
  /** The comment after the key, or else on the line above it. Safe to print. */
  name?: string | undefined
  /** Its line, if it has one to itself. */
  line?: number | undefined
}

const MAX_NAME_LENGTH = 256

/** The keys for `to` in a list with one a line, without repeats; or the one key that `parseRecipient` reads. */
export async function parseRecipients(file: BytesOrText, options?: KeyListOptions): Promise<(SecretKey | PublicKey)[]> {
  return (await readRecipients(file, { ...options }, () => undefined)).map(({ key }) => key)
}

/** As `parseRecipients`, with each key's name. */
export async function parseNamedRecipients(file: BytesOrText, options?: KeyListOptions): Promise<NamedRecipient[]> {
  const own = { ...options }
  return readRecipients(file, own, (each) => nameOf(each, own))
}

/** The keys for `keys` in an age identity file; or the one key that `parseIdentity` reads. */
export async function parseIdentities(
  file: BytesOrText,
  options?: KeyListOptions,
): Promise<(SecretKey | PrivateKey)[]> {
  const own = { ...options }
  const choose = async (parts: Part[]): Promise<PrivateKey[]> => {
    const lines = listedKeys(parts, isPrivateKey, own)
    if (!lines) return [await privateKeyAmong(parts, own)]
    const keys: PrivateKey[] = []
    try {
      for (const line of lines) keys.push(await onLine(line, privateKeyAmong))
      return keys
    } catch (error) {
      for (const key of keys) key.wipe()
      throw error
    }
  }
  return [await withKeyFile(file, ['privateKey'], choose)].flat()
}

async function readRecipients(
  file: BytesOrText,
  options: KeyListOptions,
  name: (part: Part) => string | undefined,
): Promise<NamedRecipient[]> {
  const choose = async (parts: Part[]): Promise<NamedRecipient[]> => {
    const lines = listedKeys(parts, holdsKey, options)
    if (!lines) {
      // Before "ambiguous", which would not say which line of a list to mend.
      if (parts.some(({ listed }) => listed)) await checkBentLines(parts)
      return [{ key: await recipientAmong(parts, options) }]
    }
    const found = new Map<string, NamedRecipient>()
    for (const each of lines) {
      const key = await onLine(each, publicKeyAmong)
      if (!found.has(key.fingerprint)) found.set(key.fingerprint, { key, name: name(each), line: each.listed?.line })
    }
    return [...found.values()]
  }
  const found = await withKeyFile(file, RECIPIENT_FIELDS, choose, MAX_KEY_LIST_LENGTH)
  return Array.isArray(found) ? found : [{ key: found }]
}

/**
 * The wanted keys, if each key has a line to itself; the other lines are reported. A certificate or PEM key makes it no
 * list: a line that someone added to a genuine chain must not be sealed to.
 */
function listedKeys(parts: Part[], isWanted: (part: Part) => boolean, options: KeyListOptions): Part[] | undefined {
  if (!parts.every((each) => each.listed || !holdsKey(each))) return undefined
  const keys = new Set(parts.filter((each) => isWanted(each) && !each.listed?.isUnfit))
  if (keys.size === 0) return undefined
  for (const each of parts) {
    if (keys.has(each)) continue
    // One key may come in a letter. With several, the words around them may say which one is meant.
    if (!each.listed && keys.size > 1) throw notAList(each, 'is no key')
    skip(`${each.what} (${each.where})`, 'unsupported', options)
  }
  return [...keys]
}

async function checkBentLines(parts: Part[]): Promise<void> {
  const first = await onLine(parts.find(({ listed }) => listed) as Part, publicKeyAmong)
  for (const each of parts) {
    if (each.listed || each.kind !== 'publicKey' || each.bytes.length > 0) continue
    if (!first.equals(await onLine(each, publicKeyAmong))) throw notAList(each, 'has a key that does not stand alone')
  }
}

function notAList({ where }: Part, fault: string): ErafError {
  return invalidKey(
    `The list of keys is ambiguous: ${where} ${fault}.`,
    'Put each key on a line of its own, and start any other line with #.',
  )
}

async function onLine<K>(line: Part, read: (parts: Part[]) => Promise<K>): Promise<K> {
  try {
    return await read([line])
  } catch (error) {
    if (!(error instanceof ErafError) || error.reason.includes(line.where)) throw error
    throw new ErafError(error.code, `${error.reason.replace(/\.$/, '')} (${line.where}).`, error.hint)
  }
}

function nameOf({ listed, where }: Part, options: KeyListOptions): string | undefined {
  const name = listed?.name
  if (!name?.includes('\ufffd')) return name && printable(name.slice(0, MAX_NAME_LENGTH))
  skip(`a comment that is not UTF-8 (${where})`, 'not_text', options)
  return undefined
}

function skip(what: string, code: string, { onSkip }: KeyListOptions): void {
  if (onSkip) onSkip(what)
  else throw new ErafError(code, `The list holds ${what}, which cannot be used.`, 'Mend that line, or start it with #.')
}
