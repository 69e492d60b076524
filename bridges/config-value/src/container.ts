import { type BytesOrText, Container, ErafError, type Field, reservedName, SECRET_FIELDS } from '@eraf/core'
import { boundedCopy, checkContainer, holdsPrivateKey, toFieldName, zeroing } from '@eraf/core/internal'
import {
  decodeText,
  fromBase64,
  parseSecretText,
  printable,
  strictText,
  toBase64,
  toBytes,
  utf8,
} from '@eraf/core/utils'
import { failAtPlace, OPENING, replaceInText } from './decrypt-text.js'
import { type DecryptionKey, type KeyInput, type Material, readDecryptionKey, readKey } from './key.js'
import { type Member, membersOf } from './members.js'
import { decryptBytes, type EncryptOptions, encryptBytes, maxPlaintextLength, unwrap, wantsLegacy } from './value.js'

/** A container, and what its user should be told. No message shows a value. */
export interface ImportedValues {
  container: Container
  /** The members that hold nothing. */
  skipped: { name: string; reason: string }[]
  /** A sentence for each member that was kept under another name. */
  warnings: string[]
}

const LONE_VALUE = /^enc:[A-Za-z0-9+/=\s]+$/
const VERSION = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?=.)|$)){3}$/

/** Whether this looks like what `fromConfigValues` reads: one `enc:` value, or a JSON object that holds some. */
export function isConfigValues(input: BytesOrText): boolean {
  const text = decodeText(input).trim()
  return LONE_VALUE.test(unwrap(text)) || (text.startsWith('{') && text.includes(OPENING))
}

/** Makes one `enc:` value the token of a container, or keeps a JSON object with `${enc:...}` values name for name. */
export async function fromConfigValues(input: BytesOrText, key: KeyInput): Promise<ImportedValues> {
  const text = parseSecretText(boundedCopy(input, 'The input'))
  const material = await readDecryptionKey(key)
  if (!LONE_VALUE.test(unwrap(text))) return fromFields(text, material)
  const container = await zeroing(await decryptBytes(unwrap(text), material), (token) => new Container({ token }))
  return { container, skipped: [], warnings: [] }
}

async function fromFields(text: string, key: DecryptionKey): Promise<ImportedValues> {
  const { members, empty } = membersOf(text)
  if (members.length === 0) throw new ErafError('malformed', 'The JSON object has no values.', 'Check the file.')
  const container = new Container()
  const warnings: string[] = []
  const found = new Set<string>()
  for (const member of members) {
    const value = await readValue(member, key)
    const reserved = reservedName(member.name)
    const fits = reserved === 'version' ? VERSION.test(decodeText(value)) : value.length > 0 && value.length <= 65_535
    const field = reserved && fits ? reserved : toFieldName(member.name)
    if (found.has(field)) throw new ErafError('malformed', `The ${field} is given twice.`, 'Remove one of the two.')
    found.add(field)
    container.setAny(field, value)
    value.fill(0)
    if (field !== (reserved ?? member.name)) warnings.push(`${printable(member.name)} was kept as ${field}.`)
  }
  const skipped = empty.map((name) => ({ name: printable(name), reason: 'It holds nothing.' }))
  return { container, skipped, warnings }
}

async function readValue({ name, text, isBase64 }: Member, key: DecryptionKey): Promise<Uint8Array> {
  const subject = `The value at ${printable(name)}`
  // A value without its braces is decrypted too, or the ciphertext would be stored as the secret.
  const plain = await replaceInText(looksEncrypted(text) ? `\${${text}}` : text, key, () => name, failAtPlace)
  const bytes = isBase64 ? fromBase64(plain) : toBytes(plain, subject)
  if (bytes) return bytes
  throw new ErafError('malformed', `${subject} is not base64.`, 'Write bytes as { "base64": "..." }.')
}

const looksEncrypted = (text: string): boolean => text.length >= 68 && LONE_VALUE.test(text)

/** A JSON object of the version and the fields, with the secret ones encrypted. `fromConfigValues` reads it back. */
export async function toConfigValues(container: Container, key: KeyInput, options?: EncryptOptions): Promise<string> {
  checkContainer(container)
  const legacy = wantsLegacy(options)
  const copy = container.clone()
  try {
    return await writeFields(copy, await readKey(key), legacy)
  } finally {
    copy.wipe()
  }
}

async function writeFields(container: Container, material: Material, legacy: boolean): Promise<string> {
  const members: [string, string | { base64: string }][] = []
  let hasEncrypted = false
  for (const [name, bytes] of container.entries()) {
    const text = strictText(bytes)
    const plain = text ?? toBase64(bytes)
    const isSecret = !reservedName(name) || SECRET_FIELDS.includes(name as Field) || holdsPrivateKey(bytes)
    // The format has no escape, so text that looks like a value is encrypted too.
    const encrypt = plain !== '' && (isSecret || plain.includes(OPENING) || looksEncrypted(plain))
    const value = encrypt ? await encryptInPieces(plain, material, legacy) : plain
    members.push([name, text === undefined ? { base64: value } : value])
    hasEncrypted ||= encrypt
  }
  // A file with no encrypted value would not be recognised as config values.
  const version = hasEncrypted ? container.version : await encryptInPieces(container.version, material, legacy)
  return `${JSON.stringify({ version, ...Object.fromEntries(members) }, null, 2)}\n`
}

/** A field may be longer than one RSA value can be. Every reader joins placeholders that are side by side. */
async function encryptInPieces(text: string, key: Material, legacy: boolean): Promise<string> {
  const bytes = utf8(text)
  let result = ''
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + maxPlaintextLength(key)
    // Each piece is read as text, so none may end inside a character.
    while (((bytes[end] ?? 0) & 0xc0) === 0x80) end--
    result += `\${${await encryptBytes(bytes.subarray(start, end), key, legacy)}}`
  }
  bytes.fill(0)
  return result
}
