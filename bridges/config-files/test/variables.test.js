// Files of variables are kept name for name.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the files' own placeholders
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fromConfigFile } from '@eraf/config-files'
import { fromEnvFile } from '@eraf/config-files/env'
import { expect, test } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'
import { PROGRAMS, sops } from './programs.js'
import { imported, KEY, textsOf } from './support.js'

const json = JSON.stringify

test.each([
  ['A=007\nB=\nexport C="a b"\n', { A: '007', B: '', C: 'a b' }],
  ["A='a #$b\\n\"'", { A: 'a #$b\\n"' }],
  ['A="it\'s # here"\r\nB=YQ==\r\n', { A: "it's # here", B: 'YQ==' }],
  ['A=1\rB=2\r', { A: '1', B: '2' }],
  ['A=1\r\nB=2\nC="3"\r\n', { A: '1', B: '2', C: '3' }],
  ['\ufeffA = Tür', { A: 'Tür' }],
  ['A=pass(word)$', { A: 'pass(word)$' }],
  ['A=', { A: '' }],
  ['[client]\npassword=x\n[default]\nkey = y', { 'client.password': 'x', 'default.key': 'y' }],
  [`TLS_KEY="${KEY}"\nDB_PASSWORD=p`, { TLS_KEY: KEY, DB_PASSWORD: 'p' }],
  [`TLS_KEY=${KEY}DB_PASSWORD=p`, { TLS_KEY: KEY, DB_PASSWORD: 'p' }],
  ['A="x\n[b]\n# c\nD=1"', { A: 'x\n[b]\n# c\nD=1' }],
  ['```sh\nA=1\n```\n', { A: '1' }],
  [
    json({ db: { password: 'p', hosts: ['a', 'b'] }, key: KEY }),
    { 'db.password': 'p', 'db.hosts.0': 'a', 'db.hosts.1': 'b', key: KEY },
  ],
  [json({ a: { base64: 'YQ==' }, id: 'i', value: 'v' }), { 'a.base64': 'YQ==', id: 'i', value: 'v' }],
  ['password: p\nprivate-key: k\nPassword: q', { password: 'p', privateKey: 'k', Password: 'q' }],
  ['kind: Secret\nusers: a\ncontexts: b', { kind: 'Secret', users: 'a', contexts: 'b' }],
  ['a: x\n---\na: z', { '0.a': 'x', '1.a': 'z' }],
])('%j', async (file, fields) => {
  expect(await imported(file)).toEqual({ fields, left: [], warnings: [] })
})

test.each([
  ['# note\nA=1', { A: '1' }, /Comments/],
  ['A="1" # note', { A: '1' }, /Comments/],
  ['a: x # note', { a: 'x' }, /Comments/],
  ['# note\na: x', { a: 'x' }, /Comments/],
  ['a: 007\nb: 12345678901234567890\nc: true', { a: '007', b: '12345678901234567890', c: 'true' }, /types/],
  ['{"a":null}', { a: '' }, /null/],
  ['token=t', { token: 't' }, /its variable is ERAF_TOKEN/],
  ['version: "3"', { _version: '3' }, /version was kept as _version/],
  ['token: ""', { _token: '' }, /token was kept as _token/],
  ['"my key": a', { my_key: 'a' }, /my key was kept as my_key/],
  ['a: ${B}', { a: '${B}' }, /Placeholders.*: a/],
])('what %j loses is said', async (file, fields, warning) => {
  expect(await imported(file)).toEqual({ fields, left: [], warnings: [expect.stringMatching(warning)] })
})

test('a value that is replaced, or holds nothing, is named', async () => {
  expect(await imported('A=1\nA=2\nB=1\nB=1')).toMatchObject({ fields: { A: '2', B: '1' }, left: ['A'] })
  expect(await imported('{"a":{"b":"1"},"a":"2","c":[],"d":{}}')).toEqual({
    fields: { a: '2' },
    left: ['a', 'c', 'd'],
    warnings: [],
  })
})

test.each([
  ['A=ab#cd', { dotenv: 'ab', compose: 'ab#cd', systemd: 'ab#cd', docker: 'ab#cd' }],
  ['A=ab #cd', { dotenv: 'ab', compose: 'ab', systemd: 'ab #cd', docker: 'ab #cd' }],
  ['A=pa$$word', { dotenv: 'pa$$word', compose: 'pa$word' }],
  ['A=C:\\new', { dotenv: 'C:\\new', systemd: 'C:new', sops: 'C:\new' }],
  ['A="a\\nb"', { dotenv: 'a\nb', systemd: 'a\\nb', docker: '"a\\nb"' }],
  ['A="a\\"b"', { dotenv: 'a\\"b', compose: 'a"b' }],
  ['B=b\nA=${B}c', { dotenv: '${B}c', compose: 'bc', shell: 'bc' }],
  ['A=a ', { dotenv: 'a', docker: 'a ' }],
])('%j needs its format', async (file, readings) => {
  const error = await refusal(() => fromEnvFile(file))
  expect(error).toMatchObject({
    code: 'ambiguous_format',
    reason: expect.stringContaining(' A '),
    hint: expect.stringContaining('--format'),
  })
  expect(error.formats).toContain('dotenv')
  for (const [format, value] of Object.entries(readings))
    expect(textsOf(fromEnvFile(file, { format }).container).A).toBe(value)
})

test('a properties file is known by its name, and never read as a .env by mistake', async () => {
  const file = 'db.password=p\\=ss\\:w\\u00f6rd\n'
  expect((await imported(file, { fileName: 'conf/application.properties' })).fields).toEqual({
    'db.password': 'p=ss:wörd',
  })
  expect((await imported(file, { format: 'properties', entry: 'db' })).fields).toEqual({ password: 'p=ss:wörd' })
  for (const entry of [undefined, 'db']) {
    expect(await refusal(() => imported(file, { entry }))).toMatchObject({
      code: 'ambiguous_format',
      formats: expect.arrayContaining(['properties']),
    })
  }
  expect((await refusal(() => imported('a=\\u12', { format: 'properties' }))).code).toBe('malformed')
})

test.each([
  'prod:\n  password: new\n  <<: *base',
  'prod:\n  <<: *base\n  password: new',
  'next: &next {password: new}\nprod:\n  <<: [*next, *base]',
])('a member of its own counts before a merged one: %j', async (prod) => {
  const file = `base: &base\n  user: app\n  password: old\n${prod}`
  expect((await imported(file)).fields).toMatchObject({
    'prod.password': 'new',
    'prod.user': 'app',
    'base.password': 'old',
  })
  expect((await imported(file, { entry: 'prod' })).fields).toEqual({ username: 'app', password: 'new' })
})

const members = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, 'v']))
const doubling = (step) => Array.from({ length: 40 }, (_, index) => step(index + 1, index)).join('\n')

test.each([
  ['malformed', /PASSWORD on line 2/, 'A=1\nPASSWORD="s3cret\nB=2'],
  ['malformed', /line 2, line 3.*NAME=VALUE/, 'A=1\ns3cret words\ns3cretAA=='],
  ['malformed', /A\..*depends on a variable/, 'A=$s3cret', 'compose'],
  ['malformed', /A\..*command/, 'A="$(s3cret)"', 'shell'],
  ['malformed', /a\..*YAML tag/, 'a: !s3cret'],
  ['malformed', /a\..*alias/, 'a: *s3cret'],
  ['malformed', /a\..*anchor/, 'a: &s3cret'],
  ['malformed', /A\..*encrypted/, `A=encrypted:${'s3cret'.repeat(20)}`],
  ['unsupported', /sops/, 'A=ENC[s3cret]\nsops_mac=x'],
  ['unsupported', /conflict/, 'A=1\n<<<<<<< HEAD\nB=s3cret\n=======\nB=b\n>>>>>>> theirs\n'],
  ['unsupported', /no names/, '{}'],
  ['duplicate_name', /a\.b/, '{"a.b":"s3cret","a":{"b":"2"}}'],
  ['not_text', /A .*UTF-8/, Buffer.from('A=s3cret\xfc', 'latin1')],
  ['too_large', /100,000/, 'A=1\n'.repeat(100_001)],
  ['too_large', /4,096/, json(members(4097))],
  ['too_large', /1 MiB/, `A=${'s3cret'.repeat(200_000)}`],
  ['too_large', /1 MiB/, `A="${'\\\\'.repeat(4_000_000)}"`, 'compose'],
  ['too_large', /255 characters/, json({ ['k'.repeat(100_000)]: members(30_000) })],
  ['too_large', /expand/, `a: &a ${'v'.repeat(1_000_000)}\nb: [${'*a,'.repeat(3000)}]`],
  ['too_large', /100,000/, `a0: &a0 s3cret\n${doubling((a, b) => `a${a}: &a${a} [*a${b}, *a${b}]`)}`],
  ['too_large', /expand/, `A0=s3cret\n${doubling((a, b) => `A${a}=$A${b}$A${b}`)}`, 'compose'],
])('%s: %s', async (code, cause, file, format) => {
  const error = await refusal(() => fromConfigFile(file, { format }))
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(cause)])
  expect(error.message).not.toContain('s3cret')
})

test('UTF-16 is read, and another encoding does no harm in a comment', async () => {
  expect((await imported(Buffer.from('\ufeffA=Tür\r\n', 'utf16le'))).fields).toEqual({ A: 'Tür' })
  expect((await imported(Buffer.from('# Tür\nA=a', 'latin1'))).fields).toEqual({ A: 'a' })
})

test.skipIf(!PROGRAMS.sops.isHere).each(['yaml', 'json', 'env'])('what sops decrypts as %s is kept', async (ending) => {
  const values = {
    DB_URL: 'postgres://a:p%40@db/x',
    PIN: '007',
    NOTE: 'a b',
    EMPTY: '',
    ...(ending !== 'env' && { KEY, ODD: 'a#b$$\\n"' }),
  }
  const path = join(scratchFolder(), `secrets.${ending}`)
  writeFileSync(
    path,
    ending === 'env'
      ? Object.entries(values)
          .map((pair) => pair.join('='))
          .join('\n')
      : json(values),
  )
  writeFileSync(path, sops('encrypt', path))
  expect((await imported(sops('decrypt', path))).fields).toEqual(values)
  expect((await refusal(() => imported(readFileSync(path)))).reason).toContain('sops')
})
