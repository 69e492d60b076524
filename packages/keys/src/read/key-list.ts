// Files with one key a line: authorized_keys, a forge's .keys, and age's recipients and identities.
import { type BytesOrText, ErafError, type SecretKey } from '@eraf/core'
import { about, readOptions } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import { invalidKey, tooLarge } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { KEY_FILE_OPTIONS, type KeyFileOptions, privateKeyAmong, publicKeyAmong } from './choose-key.js'
import { IDENTITY, RECIPIENT_FIELDS, type RecipientOptions, readKeyFile, recipientAmong } from './key-file.js'
import { MAX_KEY_LIST_LENGTH, withinLimit } from './limits.js'
import { holdsKey, isPrivateKey, type Part } from './part.js'

/** Options of the readers of lists. */
export interface KeyListOptions extends KeyFileOptions {
  /** Called for each line that gives no key, such as a hardware token's. Without it, such a file is refused. */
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

type OnSkip = KeyListOptions['onSkip']

const MAX_NAME_LENGTH = 256
const MAX_RECIPIENTS = 255
/** The first SSH, age or DID key of each line that is not a comment. */
const KEY_ON_LINE = /^[^#\r\n]*?((?:ssh|ecdsa)-\S{1,64}[ \t]AAAA\S{40,}|age1\w{58}|did:key:\w{44,})/gm
const RECIPIENT_OPTIONS = [...KEY_FILE_OPTIONS, 'onSkip', 'allowBare', 'maxKeys']

/** The keys for `to` in a list with one a line, without repeats; or the one key that `parseRecipient` reads. */
export async function parseRecipients(
  file: BytesOrText,
  options?: RecipientListOptions,
): Promise<(SecretKey | PublicKey)[]> {
  const { maxKeys = MAX_RECIPIENTS, ...given } = readOptions(options, RECIPIENT_OPTIONS)
  return (await readRecipients(file, { ...given, maxKeys }, () => undefined)).map(({ key }) => key)
}

/** As `parseRecipients`, with each key's name, and for any number of keys, as in a keyring. */
export async function parseNamedRecipients(
  file: BytesOrText,
  options?: RecipientListOptions,
): Promise<NamedRecipient[]> {
  const given = readOptions(options, RECIPIENT_OPTIONS)
  return readRecipients(file, given, (each) => nameOf(each, given.onSkip))
}

/** The keys for `keys` in an age identity file; or the one key that `parseIdentity` reads. */
export async function parseIdentities(
  file: BytesOrText,
  options?: KeyListOptions,
): Promise<(SecretKey | PrivateKey)[]> {
  const { onSkip, ...given } = readOptions(options, [...KEY_FILE_OPTIONS, 'onSkip'])
  const found = await readKeyFile(file, IDENTITY, async (parts) => {
    const lines = listedKeys(parts, isPrivateKey, onSkip)
    if (!lines) return privateKeyAmong(parts, given)
    const keys: PrivateKey[] = []
    try {
      for (const line of lines) keys.push(await about(line.where, () => privateKeyAmong([line])))
      return keys
    } catch (error) {
      for (const key of keys) key.wipe()
      throw error
    }
  })
  return [found].flat()
}

async function readRecipients(
  file: BytesOrText,
  { allowBare = false, maxKeys = Infinity, onSkip, ...options }: RecipientListOptions,
  name: (part: Part) => string | undefined,
): Promise<NamedRecipient[]> {
  checkKeyCount(file, maxKeys)
  const wanted = { fields: RECIPIENT_FIELDS, allowBare, limit: MAX_KEY_LIST_LENGTH }
  const found = await readKeyFile(file, wanted, async (parts) => {
    const lines = listedKeys(parts, holdsKey, onSkip)
    if (!lines) {
      await checkLooseKeys(parts)
      return recipientAmong(parts, options)
    }
    const keys = new Map<string, NamedRecipient>()
    const seen = new Set<string | Part>()
    for (const each of lines) {
      // Checking a key is slow, so one that is repeated letter for letter is checked once.
      const text = each.listed?.keyText ?? each
      if (seen.has(text)) continue
      seen.add(text)
      const key = await publicKeyOn(each)
      if (!keys.has(key.fingerprint)) keys.set(key.fingerprint, { key, name: name(each), line: each.listed?.line })
      if (keys.size > maxKeys) throw tooMany(maxKeys)
    }
    return [...keys.values()]
  })
  return Array.isArray(found) ? found : [{ key: found }]
}

/** Counts the keys by their text alone. Splitting 8 MiB into parts first would take over a second. */
function checkKeyCount(file: BytesOrText, maxKeys: number): void {
  if (maxKeys === Infinity) return
  const texts = new Set<string | undefined>()
  for (const [, text] of decodeText(withinLimit(file, MAX_KEY_LIST_LENGTH)).matchAll(KEY_ON_LINE)) {
    if (texts.add(text).size > maxKeys) throw tooMany(maxKeys)
  }
}

function tooMany(maxKeys: number): ErafError {
  const hint = 'Name only those who need the container; it holds at most 255 recipients.'
  return tooLarge(`The list has more than ${maxKeys} keys.`, hint)
}

/**
 * The wanted keys of a list, in which each key has a line to itself. The other lines are reported. A file with a
 * certificate or a PEM key is not a list, so that nobody becomes a recipient by adding a line to a genuine chain.
 */
function listedKeys(parts: Part[], isWanted: (part: Part) => boolean, onSkip: OnSkip): Part[] | undefined {
  if (!parts.every((each) => each.listed || !holdsKey(each))) return undefined
  const keys = new Set(parts.filter((each) => isWanted(each) && !each.listed?.isUnusable))
  if (keys.size === 0) return undefined
  for (const each of parts) {
    if (keys.has(each)) continue
    // Prose may surround one key. Around several it may say which one is meant, so that is refused.
    if (!each.listed && keys.size > 1) throw notAList(each, 'is not a key')
    skip(`${each.what} (${each.where})`, 'unsupported', onSkip)
  }
  return [...keys]
}

/** Refuses a list that also holds a different key in quoted or wrapped form, and names that line. */
async function checkLooseKeys(parts: Part[]): Promise<void> {
  const listed = parts.find((each) => each.listed)
  if (!listed) return
  const first = await publicKeyOn(listed)
  for (const each of parts) {
    const isLoose = !each.listed && each.kind === 'publicKey' && each.bytes.length === 0
    if (isLoose && !first.equals(await publicKeyOn(each)))
      throw notAList(each, 'has a key that is quoted, wrapped or among other text')
  }
}

const publicKeyOn = (line: Part): Promise<PublicKey> => about(line.where, () => publicKeyAmong([line]))

function notAList({ where }: Part, fault: string): ErafError {
  const hint = 'Put each key on a line of its own, and start any other line with #.'
  return invalidKey(`The list of keys is ambiguous: ${where} ${fault}.`, hint)
}

function nameOf({ listed, where }: Part, onSkip: OnSkip): string | undefined {
  const name = listed?.name
  if (!name?.includes('\ufffd')) return name && printable(name.slice(0, MAX_NAME_LENGTH))
  skip(`a comment that is not UTF-8 (${where})`, 'not_text', onSkip)
  return undefined
}

function skip(what: string, code: string, onSkip: OnSkip): void {
  if (onSkip) onSkip(what)
  else throw new ErafError(code, `The list holds ${what}, which cannot be used.`, 'Fix that line, or start it with #.')
}
