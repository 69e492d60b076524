import { readArmor, writeArmor } from '@eraf/legacy'
import { expect, test } from 'vitest'
import { fromHex } from '../../../testdata/index.js'
import { codeOf, vectors } from './helpers.js'

const armorOf = ({ type, headers, data }) => ({ type, headers, data: fromHex(data) })
const sample = vectors.armor[1]
const { text } = sample

test.each(vectors.armor)("Go's $type is read, and written as it was", (vector) => {
  expect(readArmor(vector.text)).toEqual(armorOf(vector))
  expect(writeArmor(readArmor(vector.text))).toBe(vector.text)
})

test.each(vectors.armorRefused)('$why is refused', async (vector) =>
  expect(await codeOf(() => readArmor(vector.text))).toBe('malformed'),
)

test.each([
  ['in UTF-16 with CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}\r\n`, 'utf16le')],
  ['indented in a note', `My key:\n${text.replace(/^/gm, '  ')}\nBye`],
  ['without its empty line', text.replace('\n\n', '\n')],
  ['without a checksum', text.replace(/\n=.*/, '')],
])('armor %s reads the same', (_, input) => expect(readArmor(input)).toEqual(armorOf(sample)))

test('no header is lost, though it is repeated, empty or named like a member of every object', () => {
  const block = text.replace('kdf: bcrypt', 'Comment: a\nComment: b\nempty: \n__proto__: c')
  expect(Object.entries(readArmor(block).headers).flat()).toEqual(['Comment', 'a\nb', 'empty', '', '__proto__', 'c'])
  expect(writeArmor(readArmor(block))).toBe(block)
})

test('a header keeps a line separator of Unicode, after any number of colons', () => {
  const value = `${'a: '.repeat(2 ** 18)}\u2028b`
  expect(readArmor(text.replace('bcrypt', value)).headers.kdf === value).toBe(true)
})

test.each([
  ['malformed', `${text}\n${text}`],
  ['malformed', text.replace('kdf: ', 'kdf:')],
  ['malformed', text.replace('uAF', 'u!F')],
  ['malformed', text.replace('=LQ6z', '=LQ6')],
  ['truncated', text.slice(0, -24)],
  ['not_text', Buffer.from(text.replace('bcrypt', 'grün'), 'latin1')],
  ['too_large', text.padEnd(2 ** 23 + 1)],
  ['too_large', text.padEnd(2 ** 19, '\n')],
])('bad armor is %s (%#)', async (code, input) => expect(await codeOf(() => readArmor(input))).toBe(code))

test.each([
  { type: '' },
  { type: 'A-----\nB' },
  { headers: { 'a: b': 'c' } },
  { headers: { a: 'b\r' } },
  { headers: { a: 7 } },
  { headers: new Map([['a', 'b']]) },
  { header: {} },
])('%j is not written', async (change) =>
  expect(await codeOf(() => writeArmor({ type: 'A', data: 'a', ...change }))).toBe('invalid_argument'),
)
