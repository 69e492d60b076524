import { type BytesOrText, Container, ErafError, FIELDS, type Field, SECRET_FIELDS } from '@eraf/core'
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
import { OPENING, replaceInText } from './decrypt-text.js'
import { repeatedMembers } from './json-names.js'
import { type KeyInput, type Material, readDecryptionKey, readKey } from './key.js'
import { checkLength } from './limits.js'
import { decryptBytes, type EncryptOptions, encryptBytes, maxPlaintextLength, unwrap, wantsLegacy } from './value.js'

/** A container, and what had no field to go to. */
export interface ImportedValues {
  container: Container
  /** Each `name` is safe to print. */
  skipped: { name: string; reason: string }[]
}

const LONE_VALUE = /^enc:[A-Za-z0-9+/=\s]+$/
const EXPECTED = `Give one enc: value, or a JSON object with any of version, ${FIELDS.join(', ')}.`

/** Whether this looks like what `fromConfigValues` reads: one `enc:` value, or a JSON object that holds some. */
export function isConfigValues(input: BytesOrText): boolean {
  const text = decodeText(input).trim()
  return LONE_VALUE.test(unwrap(text)) || (text.startsWith('{') && text.includes(OPENING))
}

/** Makes one `enc:` value the token of a container, or a JSON object of fields with `${enc:...}` values its fields. */
export async function fromConfigValues(input: BytesOrText, key: KeyInput): Promise<ImportedValues> {
  const text = readText(input)
  const material = await readDecryptionKey(key)
  if (!LONE_VALUE.test(unwrap(text))) return fromFields(text, material)
  const token = await decryptBytes(unwrap(text), material, () => 'The value')
  try {
    return { container: new Container({ token }), skipped: [] }
  } finally {
    token.fill(0)
  }
}

function readText(input: BytesOrText): string {
  const bytes = toBytes(input, 'The input')
  checkLength(bytes.length, 'The input')
  return parseSecretText(bytes)
}

function parseObject(text: string): object {
  try {
    if (text.trimStart().startsWith('{')) return JSON.parse(text)
  } catch {
    // The parser's own message quotes the input.
  }
  throw new ErafError('malformed', 'This is neither one enc: value nor a valid JSON object.', EXPECTED)
}

function fieldNamed(name: string): Field | 'version' | undefined {
  const plainName = name.replace(/[-_]/g, '').toLowerCase()
  return (['version', ...FIELDS] as const).find((known) => known.toLowerCase() === plainName)
}

function givenTwice(field: string): ErafError {
  return new ErafError('malformed', `The ${field} is given twice.`, 'Remove one of the two.')
}

async function fromFields(text: string, key: Material): Promise<ImportedValues> {
  const json = parseObject(text)
  for (const [name = '', inner = 'base64'] of repeatedMembers(text)) {
    const field = fieldNamed(name)
    if (field && inner === 'base64') throw givenTwice(field)
  }
  const { container, skipped }: ImportedValues = { container: new Container(), skipped: [] }
  const found = new Set<string>()
  for (const [name, value] of Object.entries(json)) {
    const field = fieldNamed(name)
    if (!field) {
      skipped.push({ name: printable(name), reason: 'A container has no field for it.' })
      continue
    }
    if (found.has(field)) throw givenTwice(field)
    found.add(field)
    if (value === null) continue
    const content = await readField(field, value, key)
    for (const inner of typeof value === 'object' ? Object.keys(value) : []) {
      if (inner !== 'base64') skipped.push({ name: printable(`${name}.${inner}`), reason: 'Only base64 is read here.' })
    }
    if (field === 'version') container.version = decodeText(content)
    else container.set(field, content)
  }
  if (found.size === 0) throw new ErafError('malformed', 'The JSON object names no field of a container.', EXPECTED)
  return { container, skipped }
}

async function readField(field: string, value: unknown, key: Material): Promise<BytesOrText> {
  const subject = () => `The value at ${field}`
  // A bare value is no placeholder, and taking it as the secret itself would be a silent mistake.
  const decrypt = (text: string) => replaceInText(looksEncrypted(text) ? `\${${text}}` : text, key, subject)
  if (typeof value === 'string') return decrypt(value)
  const { base64 } = value as { base64?: unknown }
  const bytes = typeof base64 === 'string' && fromBase64(await decrypt(base64))
  if (bytes) return bytes
  const hint = 'Write text in quotes, and bytes as { "base64": "..." }.'
  throw new ErafError('malformed', `${subject()} is neither text nor base64.`, hint)
}

const looksEncrypted = (text: string): boolean => text.length >= 68 && LONE_VALUE.test(text)

/** A JSON object of the version and the fields, with the secret ones encrypted. `fromConfigValues` reads it back. */
export async function toConfigValues(container: Container, key: KeyInput, options?: EncryptOptions): Promise<string> {
  if (!(container instanceof Container)) {
    throw new ErafError('invalid_argument', 'The thing to export is not a Container.', 'Decode or unseal it first.')
  }
  const legacy = wantsLegacy(options)
  const copy = container.clone()
  try {
    return await writeFields(copy, await readKey(key), legacy)
  } finally {
    copy.wipe()
  }
}

async function writeFields(container: Container, material: Material, legacy: boolean): Promise<string> {
  // Without one encrypted value, the file could not be told from any other JSON.
  const hasSecret = SECRET_FIELDS.some((field) => container.has(field))
  const json: { [F in Field | 'version']?: string | { base64: string } } = {
    version: hasSecret ? container.version : await encryptInPieces(container.version, material, legacy),
  }
  for (const field of FIELDS) {
    if (!container.has(field)) continue
    const text = strictText(container.get(field))
    const plain = text ?? toBase64(container.get(field))
    // The format has no escape, so text that looks like a value is encrypted too.
    const encrypt = SECRET_FIELDS.includes(field) || plain.includes(OPENING) || looksEncrypted(plain)
    const value = encrypt ? await encryptInPieces(plain, material, legacy) : plain
    json[field] = text === undefined ? { base64: value } : value
  }
  return `${JSON.stringify(json, null, 2)}\n`
}

/** An RSA value holds less than a private key. Placeholders side by side join up in every reader. */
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
