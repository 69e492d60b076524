import { fromEditable, toEditable } from '@eraf/config-files'
import { Container } from '@eraf/core'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { combinations } from './programs.js'
import { KEY, textsOf } from './support.js'

test('text that is not touched gives the same container, whatever its values', () => {
  const pieces = ["'", '"', '\\', '#', ': ', ' ', '\n', '\r', '\t', '-', '*', 'a', '\x85', '\0']
  const values = [KEY, 'null', '---', '...', 'a\n---\nb', '\ufeff', ...combinations(pieces, 3)]
  const named = values.map((value, index) => [`V${index}`, value])
  const container = new Container({ version: '1.2.3', token: 't', nonce: Uint8Array.of(255), named })
  const text = toEditable(container)
  expect(text).not.toMatch(/[^\P{Cc}\n]/u)
  for (const saved of [text, text.replaceAll('\n', '\r\n'), text.replace(/ +$/gm, ''), text.trimEnd()]) {
    expect(textsOf(fromEditable(saved, container))).toEqual(textsOf(container))
  }
  expect(fromEditable(text, container).equals(container)).toBe(true)
})

test('lines are added, changed and removed, each value is text, and bytes stay', () => {
  const container = new Container({ token: 't', named: { A: '1', B: '2', blob: Uint8Array.of(255) } })
  expect(toEditable(container)).toMatch(/not text: blob\ntoken: t\nA: "1"\nB: "2"\n$/)
  const edited = fromEditable('A: 007\nC: null\nD:\n# note\nE: a#b\npassword: "p #"\n', container)
  expect(textsOf(edited)).toEqual({ A: '007', C: 'null', D: '', E: 'a#b', password: 'p #', blob: '\ufffd' })
})

test.each([
  'B=s3cret',
  'B:s3cret',
  'B: s3cret #more',
  'B: #s3cret',
  'B: *s3cret',
  'B: &s3cret',
  'B: !s3cret',
  'B: [s3cret]',
  'B: "s3cret',
  'B: s3cret\n  C',
  'B:\n  c: s3cret',
  'A: s3cret',
  's3cret!: a',
  'token:',
  '---\nB: s3cret',
])('%j is a slip on its line', async (line) => {
  const error = await refusal(() => fromEditable(`A: "a"\n${line}`, new Container()))
  expect([error.code, error.reason]).toEqual(['malformed', expect.stringMatching(/line 2/i)])
  expect(error.message).not.toContain('s3cret')
})
