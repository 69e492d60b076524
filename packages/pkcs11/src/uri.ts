// The PKCS #11 URI of RFC 7512. No message quotes a part of it, since a PIN may have been put anywhere.
import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'

/** What a URI can say of the module, the slot and the token. */
export const TOKEN_ATTRIBUTES = [
  'token',
  'manufacturer',
  'model',
  'serial',
  'slot-id',
  'slot-description',
  'slot-manufacturer',
  'library-description',
  'library-manufacturer',
  'library-version',
] as const

export type TokenAttribute = (typeof TOKEN_ATTRIBUTES)[number]

export interface Uri {
  token: Partial<Record<TokenAttribute, string>>
  /** The key's label and ID. */
  object: { label?: Buffer; id?: Buffer }
  modulePath: string
  pinSource: string | undefined
}

const SCHEME = /^pkcs11:/i
const MAX_LENGTH = 8192
const EXAMPLE = "Write it as 'pkcs11:token=LABEL;object=LABEL?module-path=/path/to/module.so', in quotes."
/** The types of a key pair's objects. Any of them selects the pair. */
const TYPES = ['private', 'public', 'cert']

export function parseUri(text: string): Uri {
  if (typeof text !== 'string' || !SCHEME.test(text) || text.length > MAX_LENGTH) {
    throw invalidArgument('This is not a pkcs11: URI.', EXAMPLE)
  }
  if (/pin-value/i.test(text)) {
    throw invalidArgument(
      'The URI holds a PIN, which other users can see in a command line or a log.',
      'Put the PIN in a file and name that with pin-source=FILE, or leave it out to be asked.',
    )
  }
  const [pathText = '', ...queryTexts] = text.replace(SCHEME, '').split('?')
  const path = readAttributes(pathText.split(';'), [...TOKEN_ATTRIBUTES, 'object', 'id', 'type'], 'before')
  const query = readAttributes(queryTexts.join('?').split('&'), ['module-path', 'pin-source'], 'after')

  if (!TYPES.includes(path.get('type')?.toString() ?? 'private')) {
    throw invalidArgument(
      'The URI names an object that is no part of a key pair.',
      'Leave type out, or use type=private.',
    )
  }
  const modulePath = query.get('module-path')?.toString()
  if (!modulePath) {
    throw new ErafError('module_not_found', 'The URI names no module.', "Add ?module-path= and the token's library.")
  }
  const stated = TOKEN_ATTRIBUTES.filter((name) => path.has(name))
  return {
    token: Object.fromEntries(stated.map((name) => [name, normalised(name, String(path.get(name)))])),
    object: { label: path.get('object'), id: path.get('id') },
    modulePath,
    pinSource: query.get('pin-source')?.toString(),
  }
}

/** An unknown attribute is refused, since it could be the one that tells two keys apart. */
function readAttributes(parts: string[], known: string[], where: 'before' | 'after'): Map<string, Buffer> {
  const attributes = new Map<string, Buffer>()
  for (const part of parts.filter((part) => part !== '')) {
    const [, name = '', value = ''] = /^([^=]*)=(.*)$/s.exec(part) ?? []
    if (!known.includes(name)) {
      throw invalidArgument(`The URI has an unknown attribute ${where} its "?".`, `There it takes ${known.join(', ')}.`)
    }
    if (attributes.has(name)) throw invalidArgument(`The URI gives ${name} twice.`, 'Keep the one that you mean.')
    if (/%(?![\da-f]{2})/i.test(value)) {
      throw invalidArgument(`The URI's ${name} has a % without two hex digits.`, 'Write a percent sign as %25.')
    }
    attributes.set(name, unescapeBytes(value))
  }
  return attributes
}

/** `decodeURIComponent` would refuse an ID, which is bytes and need not be UTF-8. */
function unescapeBytes(value: string): Buffer {
  const pieces = value.split(/%(..)/)
  return Buffer.concat(pieces.map((piece, index) => Buffer.from(piece, index % 2 ? 'hex' : 'utf8')))
}

/** RFC 7512 compares these two as numbers. */
function normalised(name: TokenAttribute, value: string): string {
  if (name === 'slot-id') return value.replace(/^0+(?=.)/, '')
  return name === 'library-version' && !value.includes('.') ? `${value}.0` : value
}
