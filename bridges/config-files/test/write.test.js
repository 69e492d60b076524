// Each export is read back by the program that it is for.
import {
  fromConfigFile,
  selectFields,
  toEnvFile,
  toJson,
  toKubernetesSecret,
  toProperties,
  toVariables,
  toYaml,
} from '@eraf/config-files'
import { Container, FIELDS } from '@eraf/core'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { refusal } from '../../../testdata/index.js'
import { combinations, PROGRAMS } from './programs.js'
import { KEY, TLS, textsOf } from './support.js'

const MARKS = ["'", '"', '`', '\\', 'n', '#', '$A', ' ', '\n', '\r', '=', '\u2028']
const USUAL = ["it's", 'Tür 😀', '%h\t\x1b', 'a\'b"c`d', 'a\nexport B=1\n# c\n', KEY]
const VALUES = [...USUAL, ...combinations(MARKS, 3)]
const containerOf = (values) => new Container({ named: values.map((value, index) => [`V${index}`, value]) })

function canHold(reader, value) {
  try {
    return Boolean(toEnvFile(containerOf([value]), reader))
  } catch (error) {
    expect(error).toMatchObject({ code: 'unsupported', reason: expect.stringContaining('V0') })
    return false
  }
}

const HELD = {
  shell: () => VALUES,
  compose: () => VALUES,
  systemd: () => VALUES,
  docker: () => VALUES.filter((value) => !/\n|\r$/.test(value)),
  dotenv: () => expect.arrayContaining(USUAL),
}

for (const program of [...Object.keys(HELD), 'node']) {
  const reader = program === 'node' ? 'dotenv' : program
  test.skipIf(!PROGRAMS[program].isHere)(`${program} reads each value of our ${reader} file`, async () => {
    const held = VALUES.filter((value) => canHold(reader, value))
    expect(held).toEqual(HELD[reader]())
    const container = containerOf(held)
    const file = toEnvFile(container, reader)
    expect(await PROGRAMS[program].read(file)).toMatchObject(textsOf(container))
    expect(textsOf((await fromConfigFile(file, { format: reader })).container)).toEqual(textsOf(container))
  })
}

test.skipIf(!PROGRAMS.docker.isHere)('the longest line that we write is one that Docker reads', async () => {
  const longest = 'x'.repeat(65_535 - 'V0='.length)
  expect(await PROGRAMS.docker.read(toEnvFile(containerOf([longest]), 'docker'))).toEqual({ V0: longest })
  expect(canHold('docker', `${longest}x`)).toBe(false)
})

test.skipIf(!PROGRAMS.properties.isHere)('Java reads each value of our properties', { timeout: 60_000 }, () => {
  const container = containerOf(VALUES)
  expect(PROGRAMS.properties.read(toProperties(container))).toEqual(textsOf(container))
})

test.each(['1.1', '1.2'])('YAML %s reads each value as text', (version) => {
  const container = containerOf([
    ...VALUES,
    'no',
    '007',
    '1e3',
    '~',
    '2020-01-01',
    '12:30',
    '\x85',
    '\ufeff',
    '- a',
    'a: b',
  ])
  container.named.set('on', 'a').set('007', 'b')
  expect(parse(toYaml(container), { version })).toEqual(textsOf(container))
})

const EXPORTS = {
  json: toJson,
  yaml: toYaml,
  secret: toKubernetesSecret,
  ...Object.fromEntries(Object.keys(HELD).map((reader) => [reader, (container) => toEnvFile(container, reader)])),
}

test.each(Object.keys(EXPORTS))('what is exported as %s comes back whole', async (name) => {
  const everyField = Object.fromEntries(FIELDS.map((field) => [field, Uint8Array.of(0, 200, field.length)]))
  const named = { API_URL: 'https://a.test/#b', EMPTY: '', constructor: 'c', ['__proto__']: 'p' }
  const containers = [
    new Container({ version: '3.2.1', ...everyField, named }),
    new Container({ ...(name !== 'docker' && TLS), serialNumber: '007', token: '{}', password: "it's", tag: 'x' }),
    new Container({ named }),
  ]
  for (const container of containers) {
    const back = await fromConfigFile(EXPORTS[name](container), { format: name === 'secret' ? undefined : name })
    expect([back.container.equals(container), back.warnings]).toEqual([true, []])
  }
})

test.each(['json', 'yaml', 'secret'])('dotted names and bytes come back from %s', async (name) => {
  const container = new Container({ named: { 'a.b-c': Uint8Array.of(255, 0), true: 'x', '1e3': 'y' } })
  expect((await fromConfigFile(EXPORTS[name](container))).container.equals(container)).toBe(true)
})

test("a service's export has its names and no others", () => {
  const container = new Container({ named: { A: '1', 'db.password': 'p' } })
  expect(JSON.parse(toJson(container))).toEqual({ A: '1', 'db.password': 'p' })
  expect(toEnvFile(container, 'docker')).toBe('A=1\nDB_PASSWORD=p\n')
  expect(toEnvFile(container, 'docker', { env: { PGPASSWORD: 'db.password' }, omit: ['A'] })).toBe('PGPASSWORD=p\n')
  expect(toVariables(container.set('token', 't').set('email', 'e'), ['token'])).toEqual({
    ERAF_TOKEN: 't',
    A: '1',
    DB_PASSWORD: 'p',
  })
})

test.each(Object.keys(HELD))('a %s file sets a name that runs code only on request', async (reader) => {
  const container = new Container({ named: { NODE_OPTIONS: 'x' } })
  expect((await refusal(() => toEnvFile(container, reader))).code).toBe('unsafe_variable')
  expect(toEnvFile(container, reader, { env: { NODE_OPTIONS: 'NODE_OPTIONS' } })).toContain('NODE_OPTIONS=')
})

test('fields are renamed and left out in a copy', async () => {
  const container = new Container({ password: 'p', named: { a: '1', b: '2', c: '3' } })
  const copy = selectFields(container, { rename: { DB: 'password', a: 'b', b: 'a' }, omit: ['c'] })
  expect(textsOf(copy)).toEqual({ DB: 'p', a: '2', b: '1' })
  expect(container.named.size).toBe(3)
  expect((await refusal(() => selectFields(container, { omit: ['d'] }))).code).toBe('missing_field')
  expect((await refusal(() => selectFields(container, { rename: { a: 'b' } }))).code).toBe('duplicate_name')
})

test('a Secret has its namespace, and what Kubernetes would refuse or lose is refused', async () => {
  expect(toKubernetesSecret(new Container(), { name: 'a', namespace: 'prod' })).toContain(
    '  name: "a"\n  namespace: "prod"\n',
  )
  for (const options of [{ namespace: 'a.b' }, { namespace: '' }, { name: 'A' }, { nmae: 'a' }]) {
    expect((await refusal(() => toKubernetesSecret(new Container(), options))).code).toBe('invalid_argument')
  }
  const both = new Container({ certificate: 'a', named: { 'tls.crt': 'b' } })
  expect((await refusal(() => toKubernetesSecret(both))).code).toBe('duplicate_name')
})
