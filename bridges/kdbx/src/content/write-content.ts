// From containers to the content of a KDBX 4 file: the inner header and the XML.
import { type Bytes, type Container, FIELDS, SECRET_FIELDS } from '@eraf/core'
import { concat, randomBytes, strictText, toBase64, utf8 } from '@eraf/core/utils'
import { tooLarge } from '../errors.js'
import { record, uint } from '../file/binary.js'
import { applyInnerStream, CHACHA20_STREAM } from '../file/ciphers.js'
import { MAX_XML_LENGTH } from '../limits.js'
import {
  attachmentName,
  CREDENTIAL_FIELDS,
  INNER_FIELD,
  isSpecialName,
  MADE_UP_TITLE_NAME,
  NAMED_PREFIX,
  stringName,
  VERSION_NAME,
} from './entry.js'
import { hasReference } from './references.js'
import { checkXmlSize } from './xml.js'

/** What XML cannot carry or changes, and what a one-line box in KeePass would lose when the entry is next edited. */
const FRAGILE = /[\p{Cc}\u2028\u2029\ufeff\p{Noncharacter_Code_Point}]|^\s+$/u
const SECONDS_FROM_YEAR_1_TO_1970 = 62_135_596_800
const PROTECT_IN_MEMORY = 1

/** Markup, or a value that is still to be hidden with the inner stream. */
type Piece = string | Uint8Array

const tag = (name: string, content: string): string => `<${name}>${content}</${name}>`
const escaped = (text: string): string => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
const plainString = (name: string, text: string): string =>
  tag('String', tag('Key', name) + tag('Value', escaped(text)))

/** The start of a group or an entry. */
function uuidAndTimes(): string {
  const now = toBase64(uint(Math.floor(Date.now() / 1000) + SECONDS_FROM_YEAR_1_TO_1970, 8))
  const times = ['CreationTime', 'LastModificationTime', 'LastAccessTime', 'LocationChanged', 'ExpiryTime']
  const stated = times.map((name) => tag(name, now)).join('')
  return tag('UUID', toBase64(randomBytes(16))) + tag('Times', stated + tag('Expires', 'False'))
}

/** Adds the entry's attachments to `binaries`. */
function entryPieces(container: Container, number: number, binaries: Uint8Array[]): Piece[] {
  const pieces: Piece[] = ['<Entry>', uuidAndTimes(), plainString(VERSION_NAME, container.version)]
  const attach = (name: string, bytes: Uint8Array) =>
    pieces.push(tag('Binary', `${tag('Key', name)}<Value Ref="${binaries.push(bytes) - 1}"/>`))
  const protect = (name: string, bytes: Uint8Array) =>
    pieces.push(`<String>${tag('Key', name)}<Value Protected="True">`, bytes, '</Value></String>')
  let titled = false
  for (const field of FIELDS.filter((name) => container.has(name))) {
    const bytes = container.get(field)
    const text = strictText(bytes)
    if (text === undefined || CREDENTIAL_FIELDS.includes(field) || FRAGILE.test(text) || hasReference(text)) {
      attach(attachmentName(field, text?.includes('-----BEGIN ') ? 'pem' : 'bin'), bytes)
    } else if (SECRET_FIELDS.includes(field)) {
      protect(stringName(field), bytes)
    } else {
      pieces.push(plainString(stringName(field), text))
      titled ||= field === 'identifier'
    }
  }
  for (const [name, bytes] of container.named) {
    const text = strictText(bytes)
    // A custom string may have several lines. An empty one is taken for none.
    if (!text || isSpecialName(name) || FRAGILE.test(text.replaceAll('\n', ' ')) || hasReference(text))
      attach(NAMED_PREFIX + name, bytes)
    else protect(name, bytes)
  }
  // An entry without a title cannot be named in keepassxc-cli.
  if (!titled) pieces.push(...['Title', MADE_UP_TITLE_NAME].map((name) => plainString(name, `Credential ${number}`)))
  return [...pieces, '</Entry>\n']
}

function render(pieces: Piece[], streamKey: Uint8Array): Bytes {
  if (pieces.reduce((length, piece) => length + piece.length, 0) > MAX_XML_LENGTH)
    throw tooLarge('its XML is over 64 MiB')
  const secrets = concat(pieces.filter((piece) => typeof piece !== 'string'))
  const hidden = applyInnerStream({ id: CHACHA20_STREAM, key: streamKey }, secrets)
  secrets.fill(0)
  let at = 0
  const texts = pieces.map((piece) => {
    if (typeof piece === 'string') return piece
    at += piece.length
    return toBase64(hidden.subarray(at - piece.length, at))
  })
  return utf8(texts.join(''))
}

export function writeContent(containers: readonly Container[]): Bytes {
  const binaries: Uint8Array[] = []
  const streamKey = randomBytes(64)
  const pieces = [
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<KeePassFile>',
    tag('Meta', tag('Generator', 'ERAF') + tag('DatabaseName', 'ERAF')),
    `<Root><Group>${uuidAndTimes()}${tag('Name', 'Root')}\n`,
    ...containers.flatMap((container, index) => entryPieces(container, index + 1, binaries)),
    '</Group></Root></KeePassFile>\n',
  ]
  const xml = render(pieces, streamKey)
  // Refuse to write what openKdbx would refuse as too large.
  checkXmlSize(xml)
  const keyRecord = record(INNER_FIELD.streamKey, streamKey)
  const content = concat([
    record(INNER_FIELD.streamId, uint(CHACHA20_STREAM, 4)),
    keyRecord,
    ...binaries.flatMap((bytes) => [
      Uint8Array.of(INNER_FIELD.binary, ...uint(1 + bytes.length, 4), PROTECT_IN_MEMORY),
      bytes,
    ]),
    record(INNER_FIELD.end, new Uint8Array()),
    xml,
  ])
  for (const scratch of [streamKey, keyRecord, xml]) scratch.fill(0)
  return content
}
