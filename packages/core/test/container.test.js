import { inspect as show } from 'node:util'
import { runInNewContext } from 'node:vm'
import { Container, decode, encode, encodeInto, FIELDS } from '@eraf/core'
import { expect, test } from 'vitest'
import { refusal, sample, toHex } from '../../../testdata/index.js'
import { codeOf, device, isZero, TOKEN } from './fixtures.js'

test('setters chain, and take text, bytes and bytes of another realm', () => {
  const container = new Container()
    .setVersion('2.14.8')
    .set('username', 'Zoë')
    .set('nonce', Uint8Array.of(1, 2).buffer)
    .set('tag', runInNewContext('Uint8Array.of(3)'))
  expect([container.version, container.text('username')]).toEqual(['2.14.8', 'Zoë'])
  expect([...container.get('nonce'), ...container.get('tag')]).toEqual([1, 2, 3])
  expect([container.has('tag'), container.delete('tag').has('tag')]).toEqual([true, false])
  expect(container.get('token')).toEqual(new Uint8Array(0))
})

test('header and payload make up the encoding', () => {
  const bytes = sample('go-sdk/device.eraf')
  const container = decode(bytes)
  expect(container.byteLength).toBe(1859)
  expect(container.header).toEqual(bytes.slice(0, 50))
  expect(container.payload).toEqual(bytes.slice(50))
})

test('the largest container is 786,473 bytes, and one byte more in a field is refused', async () => {
  const container = new Container()
  for (const [index, field] of FIELDS.entries()) container.set(field, new Uint8Array(65_535).fill(index + 1))
  const bytes = encode(container)
  expect(bytes.length).toBe(786_473)
  expect(decode(bytes).equals(container)).toBe(true)
  const error = await refusal(() => container.set('token', 'é'.repeat(32_768)))
  expect([error.code, error.message]).toEqual(['too_large', expect.stringMatching(/token.*65536.*65,535/)])
  expect(container.get('token').length).toBe(65_535)
})

test('Go can read up to payload byte 65,535, and never sees the password', () => {
  const notices = (length, more) => new Container({ token: new Uint8Array(length), ...more }).notices
  expect(notices(65_532, { password: 'beyond' })).toEqual([])
  expect(notices(65_533)).toEqual(['not_readable_by_go'])
})

test.each([
  ['a version with two parts', () => new Container({ version: '1.0' })],
  ['a version over 255', () => new Container({ version: '1.256.0' })],
  ['an unknown field', () => new Container({ private_key: 'x' })],
  ['an inherited name', () => new Container().get('constructor')],
  ['a number as a value', () => new Container().set('token', 7)],
  ['undefined as a value', () => new Container().set('token', undefined)],
  ['a lone surrogate', () => new Container().set('password', 'a\ud800')],
  ['a container as its start', () => new Container(device())],
  ['an object to encode', () => encode({})],
  ['a target that is too small', () => encodeInto(device(), new Uint8Array(53))],
  ['null to decode', () => decode(null)],
])('%s is an invalid argument', async (_, call) => expect(await codeOf(call)).toBe('invalid_argument'))

test('text changes no byte: it keeps a byte-order mark and refuses what is not UTF-8', async () => {
  expect(new Container({ token: '\ufeffa' }).text('token')).toBe('\ufeffa')
  expect(await codeOf(() => new Container({ token: Uint8Array.of(0xff) }).text('token'))).toBe('not_text')
})

test('decode views its input, clone detaches, and wipe zeroes the input and later values', () => {
  const bytes = encode(device())
  const container = decode(bytes).set('password', 'later')
  const [copy, password] = [container.clone(), container.get('password')]
  expect(container.get('token').buffer).toBe(bytes.buffer)
  container.wipe()
  expect([isZero(bytes), isZero(password), container.equals(new Container())]).toEqual([true, true, true])
  expect(copy.text('token')).toBe(TOKEN)
})

test("set copies, so wipe leaves the caller's bytes alone", () => {
  const value = Buffer.from('mine')
  new Container({ token: value }).wipe()
  expect(value.toString()).toBe('mine')
})

test('a reused input cannot make a field reach into the rest of its buffer', () => {
  const pool = new Uint8Array(1000)
  const container = decode(pool.subarray(0, encodeInto(device(), pool)))
  pool[37] = 200
  expect(container.text('token')).toBe(TOKEN)
})

test('encodeInto can write an edited container over its own input', () => {
  const buffer = new Uint8Array(200)
  const container = decode(buffer.subarray(0, encodeInto(device(), buffer))).set('nonce', 'moves the rest')
  const expected = toHex(encode(container))
  expect(toHex(buffer.subarray(0, encodeInto(container, buffer)))).toBe(expected)
  expect(container.text('token')).toBe(TOKEN)
})

test('equals sees the version and every field', () => {
  expect(device().equals(device())).toBe(true)
  expect(device().equals(device().setVersion('1.2.4'))).toBe(false)
  for (const field of FIELDS) expect(device().equals(device().set(field, 'x'))).toBe(false)
})

test('a lost root certificate is noticed until it is set or unset', () => {
  const lost = () => decode(sample('go-sdk/root-lost.eraf'))
  expect(lost().set('token', 'new').clone().notices).toEqual(['root_certificate_lost'])
  expect(lost().delete('rootCertificate').notices).toEqual([])
  expect(lost().set('rootCertificate', 'root').notices).toEqual([])
})

test('a logged container shows lengths and no value', () => {
  expect(JSON.parse(JSON.stringify(device())).fields.token).toEqual({ length: TOKEN.length })
  for (const options of [{}, { showHidden: true, customInspect: false }]) {
    expect(show(device(), { depth: 9, ...options })).not.toMatch(/tok_|116,\s+111/)
  }
})
