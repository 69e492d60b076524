import { inspect as show } from 'node:util'
import {
  Container,
  decode,
  encode,
  encodeInto,
  FIELDS,
  inspect,
  reseal,
  seal,
  secretNames,
  unseal,
  variableName,
} from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { codeOf, device, isZero, newKey } from './fixtures.js'

const VALUE = 'key_5ecret_value'
const service = () => device().setAny('db.password', VALUE).setAny('API_KEY', VALUE).setAny('EMPTY', '')
const keys = [newKey()]

test('entries walks the twelve that are set, then the named fields by name', () =>
  expect(
    service()
      .entries()
      .map(([name]) => name),
  ).toEqual(['identifier', 'token', 'API_KEY', 'EMPTY', 'db.password']))

test('an empty value is not an absent one', () => {
  const { named } = decode(encode(service()))
  expect([named.has('EMPTY'), named.text('EMPTY'), named.has('OTHER'), named.text('OTHER')]).toEqual([
    true,
    '',
    false,
    undefined,
  ])
  expect(service().equals(service().deleteAny('EMPTY'))).toBe(false)
})

test('a container without named fields is written as if it never had any', async () => {
  const emptied = service()
  emptied.named.clear()
  expect(encode(emptied)).toEqual(encode(device()))
  expect([(await seal(emptied, { to: keys }))[4], (await seal(service(), { to: keys }))[4]]).toEqual([2, 4])
})

test('byteLength and encodeInto count them', () => {
  const [container, target] = [service().setAny('API_KEY', 'shorter').deleteAny('EMPTY'), new Uint8Array(200)]
  expect(target.subarray(0, encodeInto(container, target))).toEqual(encode(container))
  expect(container.byteLength).toBe(encode(container).length)
})

test('the twelve stay strict, and their names stay theirs', async () => {
  expect(await codeOf(() => service().get('API_KEY'))).toBe('invalid_argument')
  expect(await codeOf(() => new Container({ API_KEY: VALUE }))).toBe('invalid_argument')
  for (const name of ['token', 'privateKey', 'private-key', 'version']) {
    expect(await codeOf(() => new Container({ named: { [name]: '1.0.0' } }))).toBe('invalid_argument')
  }
  const container = new Container().setAny('private-key', 'k').setAny('version', '1.0.2')
  expect([container.text('privateKey'), container.version, container.named.size]).toEqual(['k', '1.0.2', 0])
})

test.each(['', '.a', '-a', 'a b', 'é', 'a\n', 'n'.repeat(256), `A=${VALUE}`])(
  'the name %j is refused, and not quoted',
  async (name) => {
    const error = await refusal(() => new Container().named.set(name, 'v'))
    expect([error.code, error.reason]).toEqual(['invalid_argument', "The field's name is not valid."])
  },
)

test.each([
  ['db.password', 'DB_PASSWORD'],
  ['api-key', 'API_KEY'],
  ['httpProxy', 'httpProxy'],
  ['2fa', undefined],
])('as a variable, %s is %s', (name, variable) => expect(variableName(name)).toBe(variable))

describe('the limits', () => {
  test('allow 4,096 names, and a refusal changes nothing', async () => {
    const container = new Container({ named: Array.from({ length: 4096 }, (_, n) => [`N${n}`, '']) })
    expect(await codeOf(() => container.named.set('MORE', ''))).toBe('too_large')
    container.named.set('N0', 'replaced')
    expect(decode(encode(container)).named.size).toBe(4096)
  })

  test('allow exactly 1 MiB as encoded, beside twelve full fields', async () => {
    const container = new Container({ named: { A: new Uint8Array(2 ** 20 - 6) } })
    for (const field of FIELDS) container.set(field, new Uint8Array(65_535))
    expect(await codeOf(() => container.named.set('B', ''))).toBe('too_large')
    expect(await codeOf(() => container.named.set('A', new Uint8Array(2 ** 20 - 5)))).toBe('too_large')
    expect((await unseal(await seal(container, { to: keys }), { keys })).equals(container)).toBe(true)
  })
})

describe('named fields are secret:', () => {
  test('sealing hides their names and values, also beside clear fields', async () => {
    const sealed = await seal(service(), { to: keys, clear: ['identifier'] })
    expect(Buffer.from(sealed).toString('latin1')).not.toMatch(/API_KEY|5ecret/)
    expect(inspect(sealed)).toMatchObject({ hasNamed: true, fields: { identifier: { length: 9 } } })
    expect(await codeOf(() => seal(service(), { to: keys, clear: ['API_KEY'] }))).toBe('invalid_argument')
  })

  test('a log shows only their lengths', () => {
    const container = service()
    for (const text of [container, container.named].flatMap((value) => [show(value), JSON.stringify(value)])) {
      expect([text.includes('API_KEY'), /5ecret|107/.test(text)]).toEqual([true, false])
    }
  })

  test('wipe zeroes them and their input, and leaves a clone alone', () => {
    const bytes = encode(service())
    const container = decode(bytes)
    const [value, copy] = [container.named.get('API_KEY'), container.clone()]
    container.wipe()
    expect([isZero(value), isZero(bytes), container.named.size, copy.equals(service())]).toEqual([true, true, 0, true])
  })

  test('secretNames lists them', () =>
    expect(secretNames(service())).toEqual(['token', 'API_KEY', 'EMPTY', 'db.password']))
})

test('reseal keeps them, and sees a change in one', async () => {
  const sealed = await seal(service(), { to: keys, clear: ['identifier'] })
  const change = (value) =>
    reseal(sealed, (opened) => opened.named.set('API_KEY', value), { keys, skipUnchanged: true })
  expect(await change(VALUE)).toEqual(sealed)
  expect((await unseal(await change('new'), { keys })).equals(service().setAny('API_KEY', 'new'))).toBe(true)
})

test("Go's header and payload refuse to leave them out", async () => {
  expect([await codeOf(() => service().header), await codeOf(() => service().payload)]).toEqual([
    'fields_lost',
    'fields_lost',
  ])
  expect(service().notices).toEqual(['not_readable_by_go'])
})
