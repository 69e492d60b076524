// The spreadsheet of `cert issue --from`: its table, and what the cells of a row mean.
import assert from 'node:assert/strict'
import { posix, win32 } from 'node:path'
import { CellError, FileNames, subjectOf, TEXT_COLUMNS } from '../../../packages/ca/dist/sheet/devices.js'
import { readDevices } from '../../../packages/ca/dist/sheet/read-devices.js'
import { attempt } from '../oracle.js'

export const synchronous = true
export const maxLength = 1024
export const words = [
  'name',
  'san',
  'days',
  'to',
  'request',
  ...TEXT_COLUMNS,
  'sep=;',
  '"',
  '""',
  ';',
  '\t',
  '\r\n',
  '../',
  'IP Address:',
]

export function seeds() {
  const table = 'Devices\r\n\r\nName;SAN;Days;Serial Number\r\na;"a.test\n10.0.0.7";0,5;007\r\n;;\r\nb;;12h;\r\n'
  return [table, table.replaceAll(';', '\t'), Buffer.from(`\ufeff${table}`, 'utf16le'), 'name,to\na,a.pub\n']
}

export function check(input) {
  const table = attempt(() => readDevices(input))
  const names = new FileNames()
  let last = table?.headerLine
  for (const row of table?.rows ?? []) {
    assert(row.line > last, 'The lines do not rise.')
    last = row.line
    try {
      const { name, days = 1 } = subjectOf(row)
      assert(days > 0 && days <= 36_500, 'A lifetime is out of range.')
      names.claim(name, row.line)
      for (const path of [posix, win32]) {
        assert.equal(path.dirname(path.join('out', `${name}.eraf`)), 'out', 'A name leaves the folder.')
      }
    } catch (error) {
      if (!(error instanceof CellError)) throw error
    }
  }
}
