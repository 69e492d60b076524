// From the decrypted content to its entries.
import { concat, equalBytes, fromBase64, sha256, strictText, toHex } from '@eraf/core/utils'
import { damaged, tooLarge } from '../errors.js'
import { Reader, toNumber } from '../file/binary.js'
import { applyInnerStream } from '../file/ciphers.js'
import { gunzip } from '../file/gunzip.js'
import type { Header3, Header4, InnerStream } from '../file/header.js'
import { MAX_ENTRIES, MAX_GROUP_PATH_LENGTH } from '../limits.js'
import { type Entry, INNER_FIELD } from './entry.js'
import { checkXmlSize, child, children, parseRoot, textOf, type XmlElement } from './xml.js'

/** The values that were hidden with the inner stream. */
type Revealed = Map<XmlElement, Uint8Array>
/** Attachments by the number that entries refer to them with. */
type Pool = Map<string, Uint8Array>

const isTrue = (flag: string | undefined): boolean => flag?.toLowerCase() === 'true'

function bytesOf(element: XmlElement | undefined): Uint8Array {
  const bytes = fromBase64(textOf(element))
  if (!bytes) throw damaged('a value in its XML is not valid base64')
  return bytes
}

/** Every entry but old versions. It keeps no view of `content`, which the caller zeroes. */
export async function readContent(header: Header3 | Header4, content: Uint8Array, sizeLimit: number): Promise<Entry[]> {
  const { stream, pool, xml } =
    header.version === 4 ? readInnerHeader(content) : { stream: header.stream, pool: new Map(), xml: content }
  checkXmlSize(xml)
  const root = parseRoot(strictText(xml) ?? '')
  const top = child(child(root, 'Root'), 'Group')
  if (root?.name !== 'KeePassFile' || !top) throw damaged('its content is not valid KeePass XML')
  const meta = child(root, 'Meta')
  // This is all that protects a KDBX 3 header, and with it the key of the inner stream.
  const headerHash = header.version === 3 ? bytesOf(child(meta, 'HeaderHash')) : undefined
  if (headerHash?.length && !equalBytes(headerHash, sha256([header.bytes]))) throw damaged('its header was changed')

  const revealed = reveal(root, stream)
  try {
    let room = sizeLimit - content.length
    for (const binary of children(child(meta, 'Binaries'), 'Binary')) {
      const bytes = await readBinary(binary, revealed, room)
      room -= bytes.length
      pool.set(binary.attributes.ID ?? '', bytes)
    }
    // When the recycle bin is switched off, its group is an ordinary one.
    const isBinOff = textOf(child(meta, 'RecycleBinEnabled')).trim().toLowerCase() === 'false'
    const recycleBin = isBinOff ? '' : textOf(child(meta, 'RecycleBinUUID'))
    return readGroups(top, recycleBin, (entry) => readEntry(entry, revealed, pool))
  } finally {
    for (const value of revealed.values()) value.fill(0)
  }
}

function readInnerHeader(content: Uint8Array): { stream: InnerStream; pool: Pool; xml: Uint8Array } {
  const reader = new Reader(content)
  const records = reader.records(4)
  const fields = new Map(records)
  const [id, key] = [fields.get(INNER_FIELD.streamId), fields.get(INNER_FIELD.streamKey)]
  if (id?.length !== 4 || !key) throw damaged('its inner header is not complete')
  // An attachment starts with one byte of flags.
  const binaries = records.filter(([type]) => type === INNER_FIELD.binary).map(([, value]) => value.slice(1))
  const pool = new Map(binaries.map((bytes, index) => [String(index), bytes]))
  return { stream: { id: toNumber(id), key }, pool, xml: reader.rest() }
}

/** One key stream runs through all protected values in document order, those of old versions included. */
function reveal(root: XmlElement, stream: InnerStream): Revealed {
  const values: Revealed = new Map()
  for (let stack = [root], element = stack.pop(); element; element = stack.pop()) {
    if (isTrue(element.attributes.Protected)) values.set(element, bytesOf(element))
    for (const inner of children(element).reverse()) stack.push(inner)
  }
  if (values.size === 0) return values
  const joined = applyInnerStream(stream, concat([...values.values()]))
  let at = 0
  for (const [element, { length }] of values) {
    values.set(element, joined.subarray(at, at + length))
    at += length
  }
  return values
}

async function readBinary(element: XmlElement, revealed: Revealed, room: number): Promise<Uint8Array> {
  const bytes = revealed.get(element)?.slice() ?? bytesOf(element)
  return isTrue(element.attributes.Compressed) && bytes.length > 0 ? gunzip(bytes, room) : bytes
}

type EntryContent = Omit<Entry, 'group' | 'recycled'>

function readGroups(top: XmlElement, recycleBin: string, read: (entry: XmlElement) => EntryContent): Entry[] {
  const entries: Entry[] = []
  const hasBin = fromBase64(recycleBin)?.some((byte) => byte !== 0)
  const visit = (element: XmlElement, group: string, recycled: boolean) => {
    // Each level adds a slash, so this bounds the depth too.
    if (group.length > MAX_GROUP_PATH_LENGTH) throw tooLarge('the path of a group has over 1,024 characters')
    for (const entry of children(element, 'Entry')) {
      if (entries.push({ ...read(entry), group, recycled }) > MAX_ENTRIES) throw tooLarge('it has over 100,000 entries')
    }
    for (const inner of children(element, 'Group')) {
      const isBin = Boolean(hasBin) && textOf(child(inner, 'UUID')) === recycleBin
      visit(inner, `${group}${textOf(child(inner, 'Name'))}/`, recycled || isBin)
    }
  }
  visit(top, '', false)
  return entries
}

function readEntry(entry: XmlElement, revealed: Revealed, pool: Pool): EntryContent {
  const pairs = <T>(name: string, read: (value: XmlElement | undefined) => T) =>
    new Map(children(entry, name).map((pair) => [textOf(child(pair, 'Key')), read(child(pair, 'Value'))]))
  return {
    uuid: toHex(bytesOf(child(entry, 'UUID'))),
    tags: textOf(child(entry, 'Tags')),
    oldVersions: children(child(entry, 'History'), 'Entry').length,
    strings: pairs('String', (value) => {
      const secret = value && revealed.get(value)
      const text = secret ? strictText(secret) : textOf(value)
      if (text === undefined) throw damaged('a protected value is not text')
      return text
    }),
    attachments: pairs('Binary', (value) => {
      const reference = value?.attributes.Ref
      if (reference !== undefined) return pool.get(reference)
      return (value && revealed.get(value)?.slice()) ?? bytesOf(value)
    }),
  }
}
