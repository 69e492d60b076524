import { parseXml, type XmlElement } from '@rgrove/parse-xml'
import { tooLarge } from '../errors.js'
import { MAX_XML_LENGTH, MAX_XML_MARKS } from '../limits.js'

export type { XmlElement }

/** Checks that the document's tree will fit in memory. */
export function checkXmlSize(xml: Uint8Array): void {
  if (xml.length > MAX_XML_LENGTH) throw tooLarge('its XML is over 64 MiB')
  let marks = 0
  // Each tag has a `<`, each attribute a `=` and each entity a `&`.
  for (const mark of [0x3c, 0x3d, 0x26]) {
    for (let at = xml.indexOf(mark); at >= 0; at = xml.indexOf(mark, at + 1)) marks++
  }
  if (marks > MAX_XML_MARKS) throw tooLarge('its XML has over 4,000,000 tags, attributes and entities')
}

/** The root element, or `undefined` if the text is not XML. The parser reads no DTD, so no entity can be defined. */
export function parseRoot(text: string): XmlElement | undefined {
  try {
    // The parser would do this to line ends too, in quadratic time.
    return parseXml(text.replace(/\r\n?/g, '\n')).root ?? undefined
  } catch {
    // Its message quotes the document.
    return undefined
  }
}

export function children(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = (parent?.children ?? []).filter((node): node is XmlElement => node.type === 'element')
  return name === undefined ? elements : elements.filter((element) => element.name === name)
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return children(parent, name)[0]
}

/** The element's own text, without that of its children. */
export function textOf(element: XmlElement | undefined): string {
  return (element?.children ?? []).map((node) => ('text' in node && node.type === 'text' ? node.text : '')).join('')
}
