import { readDevices } from '@eraf/ca'
import { parseDays } from '@eraf/ca/internal'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { FileNames, subjectOf } from '../dist/sheet/devices.js'

const read = (file, ignoreColumns) => readDevices(Buffer.from(file), { ignoreColumns }).rows
const utf16 = (text) => Buffer.from(text, 'utf16le')
const TABBED = 'name\tsan\tserialNumber\r\nZoë\ta.test, b.test\t007\r\n'

test.each([
  ['commas', 'name,san,serialNumber\nZoë,"a.test, b.test",007', 2],
  ['a byte-order mark and semicolons', '\ufeff"Name";"SAN";"Serial Number"\r\nZoë;a.test, b.test;007\r\n', 2],
  ['UTF-16', utf16(`\ufeff${TABBED}`), 2],
  ['UTF-16, big-endian', utf16(`\ufeff${TABBED}`).swap16(), 2],
  ['a separator line', 'sep=;\nname;san;serial_number\nZoë;a.test, b.test;007', 3],
  ['a title', '"Devices,\nby name";;\nName, and more\n;;\n NAME ;san;SERIAL-NUMBER\n;;\nZoë;a.test, b.test;007\n;;', 7],
  ['empty columns and CR alone', ',name,,san,serial\u00a0number,\r\r, Zoë ,, "a.test, b.test" ,007,\r', 3],
])('reads %s', (_, file, line) => {
  expect(read(file)).toEqual([{ line, cells: { name: 'Zoë', san: 'a.test, b.test', serialNumber: '007' } }])
})

test('a row is known by its first line, and an ignored column is passed over', () => {
  const rows = read('name,san,Notes\r\na,"x.test\r\nIP Address: 10.0.0.1",n\r\nb', ['notes'])
  expect(rows.map((row) => [row.line, subjectOf(row).san])).toEqual([
    [2, ['x.test', 'IP:10.0.0.1']],
    [4, []],
  ])
})

test.each([
  [
    'name,sans,Room\na',
    'invalid_csv',
    /Line 1 has unknown columns: "sans", "Room". Did you mean 'san'\? Use name, san/,
  ],
  ['name,Name\na', 'invalid_csv', /"name" twice/],
  ['device,san\na', 'invalid_csv', /No header/],
  ['', 'invalid_csv', /No header/],
  ['name,san\na,x.test,y.test', 'invalid_csv', /Line 2, column 3/],
  ['name,san\na,b\nc,"d\ne,f\n', 'invalid_csv', /Line 3, column 2: a quote is never closed/],
  ['name,san\na,b"c\n', 'invalid_csv', /Line 2, column 2: a quote is out of place/],
  [Buffer.from('name\r\na\r\nZo\xeb', 'latin1'), 'not_text', /Line 3 .* CSV UTF-8|Line 3 .*"CSV UTF-8"/],
  [utf16('name\na'), 'not_text', /Line 1 is not UTF-8/],
  ['name\n', 'invalid_csv', /no row/],
  ['PK\x03\x04', 'invalid_csv', /workbook/],
])('refuses %j', async (file, code, message) => {
  expect(await refusal(() => read(file))).toMatchObject({ code, message: expect.stringMatching(message) })
})

test.each(['../a', 'a/b', 'a\\b', '/etc/a', '.hidden', 'GW-1', 'cafe\u0301', '𝔞'.repeat(60)])(
  'the name %s gets no file',
  (name) => {
    const names = new FileNames()
    names.claim('gw-1', 2)
    names.claim('café', 3)
    expect(() => names.claim(name, 4)).toThrow(/name of a file|has the same name/)
  },
)

test.each(['Total', '# spare', '```', 'Name', 'a,#REF!', 'a,#NV'])('the row %s is no device', (row) => {
  expect(() => subjectOf(read(`name,serialNumber\n${row}`)[0])).toThrow(/not a device|formula/)
})

test.each(['1.23457E+11', '1,23457E+11', '1E+15'])('the shortened number %s is refused', (cell) => {
  expect(() => subjectOf(read(`name;serialNumber\na;${cell}`)[0])).toThrow(/digits are lost/)
})

test('lifetimes', () => {
  expect(['90', '365.00', '0.5', '0,125', '12h', '90 m', '7d'].map(parseDays)).toEqual([
    90,
    365,
    0.5,
    0.125,
    0.5,
    1 / 16,
    7,
  ])
  for (const text of ['0', '-1', '1,000', '1.095', '36501', '1e3', '', '1y']) expect(parseDays(text)).toBeUndefined()
})
