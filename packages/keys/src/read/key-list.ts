// Files with one key a line: authorized_keys, a forge's .keys, and age's recipients and identities.
import { type BytesOrText, ErafError, type SecretKey } from '@eraf/core'
import { checkOptions, decodeText, printable } from '@eraf/core/utils'
import { invalidKey } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import {
  KEY_FILE_OPTIONS,
  type KeyFileOptions,
  RECIPIENT_FIELDS,
  type RecipientOptions,
  recipientAmong,
  secretKeyIn,
  withKeyFile,
} from './key-file.js'
import { MAX_KEY_LIST_LENGTH, withinLimit } from './limits.js'
import { privateKeyAmong, publicKeyAmong } from './parse.js'
import { holdsKey, isPrivateKey, type Part } from './part.js'

/** Options of the readers of lists. */
export interface KeyListOptions extends KeyFileOptions {
  /**
   * Told of each line that gives no key, such as a hardware token's. Without it, a file with such a line is refused.
   */
  onSkip?: ((what: string) => void) | undefined
}

/** Options of the readers of lists of recipients. */
export interface RecipientListOptions extends KeyListOptions, RecipientOptions {
  /** A list with more different keys is `too_large`. For `parseRecipients` it is 255, the most that `to` takes. */
  maxKeys?: number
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
const MAX_RECIPIENTS = 255
/** The first SSH, age or DID key of each line that is no comment. */
const KEY_ON_LINE = /^[^#\r\n]*?((?:ssh|ecdsa)-\S{1,64}[ \t]AAAA\S{40,}|age1\w{58}|did:key:\w{44,})/gm

/** The keys for `to` in a list with one a line, without repeats; or the one key that `parseRecipient` reads. */
export async function parseRecipients(
  file: BytesOrText,
  options?: RecipientListOptions,
): Promise<(SecretKey | PublicKey)[]> {
  const own = { ...copyOptions(options), maxKeys: options?.maxKeys ?? MAX_RECIPIENTS }
  return (await readRecipients(file, own, () => undefined)).map(({ key }) => key)
}

/** As `parseRecipients`, with each key's name, and for any number of keys, as in a keyring. */
export async function parseNamedRecipients(
  file: BytesOrText,
  options?: RecipientListOptions,
): Promise<NamedRecipient[]> {
  const own = copyOptions(options)
  return readRecipients(file, own, (each) => nameOf(each, own))
}

/** The keys for `keys` in an age identity file; or the one key that `parseIdentity` reads. */
export async function parseIdentities(
  file: BytesOrText,
  options?: KeyListOptions,
): Promise<(SecretKey | PrivateKey)[]> {
  checkOptions(options, [...KEY_FILE_OPTIONS, 'onSkip'])
  const own = { ...options }
  const choose = async (parts: Part[]): Promise<PrivateKey[]> => {
    const lines = listedKeys(parts, isPrivateKey, own)
    if (!lines) return [await privateKeyAmong(parts, { passphrase: own.passphrase, onProgress: own.onProgress })]
    const keys: PrivateKey[] = []
    try {
      for (const line of lines) keys.push(await onLine(line, privateKeyAmong))
      return keys
    } catch (error) {
      for (const key of keys) key.wipe()
      throw error
    }
  }
  const secret = secretKeyIn(file, true)
  return secret ? [secret] : withKeyFile(file, ['privateKey'], choose)
}

function copyOptions(options: RecipientListOptions | undefined): RecipientListOptions {
  checkOptions(options, [...KEY_FILE_OPTIONS, 'onSkip', 'allowBare', 'maxKeys'])
  return { ...options }
}

async function readRecipients(
  file: BytesOrText,
  options: RecipientListOptions,
  name: (part: Part) => string | undefined,
): Promise<NamedRecipient[]> {
  const { passphrase, onProgress, allowBare = false, maxKeys = Infinity } = options
  const choose = async (parts: Part[]): Promise<NamedRecipient[]> => {
    const lines = listedKeys(parts, holdsKey, options)
    if (!lines) {
      // This error names the line to mend, which "ambiguous" below would not.
      if (parts.some(({ listed }) => listed)) await checkLooseKeys(parts)
      return [{ key: await recipientAmong(parts, { passphrase, onProgress }) }]
    }
    const found = new Map<string, NamedRecipient>()
    const seen = new Set<string | Part>()
    for (const each of lines) {
      // Checking a key is slow, so one that is repeated letter for letter is checked once.
      const text = each.listed?.keyText ?? each
      if (seen.has(text)) continue
      seen.add(text)
      const key = await onLine(each, publicKeyAmong)
      if (!found.has(key.fingerprint)) found.set(key.fingerprint, { key, name: name(each), line: each.listed?.line })
      if (found.size > maxKeys) throw tooMany(maxKeys)
    }
    return [...found.values()]
  }
  checkKeyCount(file, maxKeys)
  const secret = secretKeyIn(file, allowBare)
  return secret ? [{ key: secret }] : withKeyFile(file, RECIPIENT_FIELDS, choose, MAX_KEY_LIST_LENGTH)
}

/** Counts the keys by their text alone, so that a list that is far too long is refused before any key is read. */
function checkKeyCount(file: BytesOrText, maxKeys: number): void {
  if (maxKeys === Infinity) return
  const source = withinLimit(file, MAX_KEY_LIST_LENGTH)
  const keys = new Set<string | undefined>()
  for (const [, key] of decodeText(source).matchAll(KEY_ON_LINE))
    if (keys.add(key).size > maxKeys) throw tooMany(maxKeys)
}

function tooMany(maxKeys: number): ErafError {
  return new ErafError(
    'too_large',
    `The list has more than ${maxKeys} keys.`,
    'Name only those who need the container; it holds at most 255 recipients.',
  )
}

/**
 * The wanted keys of a list, in which each key has a line to itself. The other lines are reported. A file with a
 * certificate or a PEM key is no list, so that nobody becomes a recipient by adding a line to a genuine chain.
 */
function listedKeys(parts: Part[], isWanted: (part: Part) => boolean, options: KeyListOptions): Part[] | undefined {
  if (!parts.every((each) => each.listed || !holdsKey(each))) return undefined
  const keys = new Set(parts.filter((each) => isWanted(each) && !each.listed?.isUnfit))
  if (keys.size === 0) return undefined
  for (const each of parts) {
    if (keys.has(each)) continue
    // Prose may stand around one key. Around several it may say which one is meant, so that is refused.
    if (!each.listed && keys.size > 1) throw notAList(each, 'is no key')
    skip(`${each.what} (${each.where})`, 'unsupported', options)
  }
  return [...keys]
}

async function checkLooseKeys(parts: Part[]): Promise<void> {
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
    if (!(error instanceof ErafError)) throw error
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
