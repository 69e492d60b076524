import {
  decryptObject,
  encryptValue,
  fromConfigValues,
  generateKey,
  isConfigValues,
  toConfigValues,
} from '@eraf/config-value'
import { Container, ErafError, FIELDS } from '@eraf/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hexFields, refusal, sampleText } from '../../../testdata/index.js'

const key = await generateKey()
const value = await encryptValue('t0ken', key)

test.each([`${value}\n`, `\${${value}}`, Buffer.from(`\ufeff${value}\r\n`, 'utf16le')])(
  'one value becomes the token (%#)',
  async (input) => {
    expect(isConfigValues(input)).toBe(true)
    expect((await fromConfigValues(input, key)).container.equals(new Container({ token: 't0ken' }))).toBe(true)
  },
)

test('a JSON object is kept name for name', async () => {
  const json = {
    version: '1.2.3',
    'serial-number': '7',
    email: null,
    token: `Bearer \${${value}}`,
    password: value,
    db: { ports: [5432], PASSWORD: `\${${value}}` },
    tag: '',
  }
  const { container, skipped, warnings } = await fromConfigValues(JSON.stringify(json), key)
  const expected = new Container({
    version: '1.2.3',
    serialNumber: '7',
    token: 'Bearer t0ken',
    password: 't0ken',
    named: { 'db.ports.0': '5432', 'db.PASSWORD': 't0ken', _tag: '' },
  })
  expect(container.equals(expected)).toBe(true)
  expect([skipped.map(({ name }) => name), warnings]).toEqual([['email'], ['tag was kept as _tag.']])
})

test('named fields are encrypted, and come back', async () => {
  const container = new Container({ named: { TOKEN: 'hunter2', 'a.b': '', bytes: Uint8Array.of(255) } })
  const json = await toConfigValues(container, key)
  expect(json).not.toContain('hunter2')
  expect((await fromConfigValues(json, key)).container.equals(container)).toBe(true)
})

test('other files are not taken for config values', () => {
  for (const input of ['', '{"token":"a"}', 'enc: is a prefix.', sampleText('go-sdk/manifest.json')]) {
    expect(isConfigValues(input)).toBe(false)
  }
})

test.each([
  ['malformed', '{"token": hunter2'],
  ['malformed', '["hunter2"]'],
  ['malformed', '{}'],
  ['malformed', '{"privateKey":"hunter2","private-key":"b"}'],
  ['not_text', Buffer.from('{"password":"hunter2é"}', 'latin1')],
  ['too_large', JSON.stringify({ token: 'x'.repeat(2 ** 20) })],
])('refuses with %s (%#)', async (code, input) => {
  const error = await refusal(() => fromConfigValues(input, key))
  expect(error.code).toBe(code)
  expect(error.message).not.toContain('hunter2')
})

test('an export hides the secret fields, and RSA takes long ones in pieces', async () => {
  const pair = await generateKey('rsa')
  const fields = {
    identifier: 'gateway',
    privateKey: 'a🔑é'.repeat(200),
    password: 'hunter2',
    token: 'tok-1',
    signature: 'sig-1',
  }
  const text = await toConfigValues(new Container(fields), pair.publicKey)
  expect(text).not.toMatch(/hunter2|tok-1|sig-1|🔑/)
  expect(JSON.parse(text).identifier).toBe('gateway')
  expect(await decryptObject(JSON.parse(text), pair)).toEqual({ version: '0.0.0', ...fields })
})

test('every container is recognised and imports back', async () => {
  const content = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(value, `\${${value}}`, '\ufeff'),
  )
  const fields = fc.dictionary(fc.constantFrom(...FIELDS), content)
  const property = fc.asyncProperty(fields, async (init) => {
    const container = new Container({ ...init, version: '9.0.255' })
    const text = await toConfigValues(container, key)
    const back = (await fromConfigValues(text, key)).container
    expect([isConfigValues(text), back.version, hexFields(back)]).toEqual([true, '9.0.255', hexFields(container)])
  })
  await fc.assert(property, { seed: 1, numRuns: 200 })
})

test('any JSON gives a container or an ErafError', async () => {
  const json = fc.dictionary(fc.constantFrom('version', '__proto__', ...FIELDS), fc.jsonValue())
  const property = fc.asyncProperty(json, async (object) => {
    const result = await fromConfigValues(JSON.stringify(object), key).catch((error) => error)
    expect(result instanceof ErafError || result.container instanceof Container).toBe(true)
  })
  await fc.assert(property, { seed: 1, numRuns: 300 })
})
