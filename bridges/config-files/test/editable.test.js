import { applyEdit, fromEditable, toEditable } from '@eraf/config-files'
import { Container } from '@eraf/core'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { combinations } from './programs.js'
import { KEY, LEAF, pki, textsOf } from './support.js'

test('text that is not touched gives the same container, whatever its values', async () => {
  const pieces = ["'", '"', '\\', '#', ': ', ' ', '\n', '\r', '\t', '-', '*', 'a', '\x85', '\0']
  const values = [KEY, 'null', '---', '...', 'a\n---\nb', '\ufeff', ...combinations(pieces, 3)]
  const named = values.map((value, index) => [`V${index}`, value])
  const container = new Container({ version: '1.2.3', token: 't', nonce: Uint8Array.of(255), named })
  const text = toEditable(container)
  expect(text).not.toMatch(/[^\P{Cc}\n]/u)
  for (const saved of [text, text.replaceAll('\n', '\r\n'), text.replace(/ +$/gm, ''), text.trimEnd()]) {
    expect(textsOf(await fromEditable(saved, container))).toEqual(textsOf(container))
  }
  expect((await fromEditable(text, container)).equals(container)).toBe(true)
})

test('lines are added, changed and removed, each value is text, and bytes stay', async () => {
  const container = new Container({ token: 't', named: { A: '1', B: '2', blob: Uint8Array.of(255) } })
  expect(toEditable(container)).toMatch(/not text: blob\ntoken: t\nA: "1"\nB: "2"\n$/)
  const edited = await fromEditable('A: 007\nC: null\nD:\n# note\nE: a#b\npassword: "p #"\n', container)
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
  '  s3cret',
  'B:\n  c: s3cret',
  'A: s3cret',
  's3cret!: a',
  'token:',
  '---\nB: s3cret',
])('%j is a slip on its line', async (line) => {
  const error = await refusal(() => fromEditable(`A: a\n${line}`, new Container()))
  expect([error.code, error.reason]).toEqual(['malformed', expect.stringMatching(/line 2/i)])
  expect(error.message).not.toContain('s3cret')
})

test("a pasted key must be the certificate's", async () => {
  const container = new Container({ certificate: LEAF, privateKey: KEY })
  const text = toEditable(container.clone().set('privateKey', pki('p384.key')))
  expect((await refusal(() => fromEditable(text, container))).code).toBe('key_mismatch')
})

test("an edit goes on top of another's, whose values stay", async () => {
  const service = (named) => new Container({ named })
  const edited = service({ A: 'mine', B: 'mine', C: '1', E: 'new' })
  const { container, conflicts } = applyEdit(
    service({ A: '1', B: '1', C: '1', D: '1' }),
    edited,
    service({ A: '1', B: 'theirs', D: '1', F: 'new' }),
  )
  expect([textsOf(container), conflicts]).toEqual([{ A: 'mine', B: 'theirs', E: 'new', F: 'new' }, ['B']])
  const text = toEditable(container, { conflicts, edited })
  expect(text).toContain('# B: mine\n')
  expect((await fromEditable(text, container)).equals(container)).toBe(true)
})
