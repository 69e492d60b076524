import { armor, Container, dearmor, encode } from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'

const OLD = encode(new Container({ token: 'old' }))
const NEW = encode(new Container({ token: 'new'.repeat(50) }))
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16()

const LAYOUTS = {
  'nothing around it': (block) => block,
  notes: (block) => `# Größe – gateway\n\n${block}\nCall Zoë – € before you rotate\n`,
  'no final line end': (block) => `é${block.trimEnd()}é`,
  CRLF: (block) => `note\n${block}more\n`.replaceAll('\n', '\r\n'),
  'quoted mail': (block) => `They wrote:\n${block.replace(/^(?=.)/gm, '> ')}Thanks\n`,
  'indented YAML': (block) => `credential: |\n${block.replace(/^(?=.)/gm, '  ')}other: 1\n`,
  'a JSON string': (block) => JSON.stringify({ credential: block, other: 1 }),
  'a copy in a reply': (block) => `Zoë: ${block}\n${block.replace(/^(?=.)/gm, '> ')}`,
  'a mention of BEGIN': (block) => `Save from -----BEGIN ERAF----- to -----END ERAF-----:\n${block}`,
  'a rule above it': (block) => `--------${block}`,
}
const ENCODINGS = {
  text: (text) => text,
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => utf16be(`\ufeff${text}`),
  'a code page': (text) => Buffer.from(text.replace(/[–€]/g, '\x80'), 'latin1'),
}

for (const [encoding, save] of Object.entries(ENCODINGS)) {
  test.each(Object.entries(LAYOUTS))(`only the block changes in ${encoding} with %s`, (_, layout) => {
    const result = rearmor(save(layout(armor(OLD))), NEW)
    expect(typeof result === 'string' ? result : Buffer.from(result)).toEqual(save(layout(armor(NEW))))
    expect(dearmor(result)).toEqual(NEW)
  })
}

test('dashes that an editor made become hyphens again', () => {
  const mangled = Buffer.from(`a\n${armor(OLD).replaceAll('-----', '—–')}b`)
  expect(String(Buffer.from(rearmor(mangled, NEW)))).toBe(`a\n${armor(NEW)}b`)
})

test.each([
  ['would borrow the dashes of the END line', armor(OLD).replace(/-----\n$/, 'BEGIN ERAF-----\nAAMA')],
  ['would pass the size limit', armor(OLD).padEnd(8 * 1024 * 1024, '.')],
])('nothing unreadable is written if the text around the block %s', async (_, text) => {
  for (const original of [text, Buffer.from(text)]) {
    expect(dearmor(original)).toEqual(OLD)
    const { code, message } = await refusal(() => rearmor(original, NEW))
    expect([code, message]).toEqual(['malformed', expect.stringContaining('text around the armor')])
  }
})

test('binary stays binary, and bare base64 becomes armor', () => {
  expect(rearmor(OLD, NEW)).toEqual(NEW)
  expect(rearmor(Buffer.from(OLD).toString('base64'), NEW)).toBe(armor(NEW))
})

test('bare base64 in UTF-16 keeps its mark, without which it could not be read again', () => {
  const original = ENCODINGS['UTF-16LE'](Buffer.from(OLD).toString('base64'))
  expect(Buffer.from(rearmor(original, NEW))).toEqual(ENCODINGS['UTF-16LE'](armor(NEW)))
})
