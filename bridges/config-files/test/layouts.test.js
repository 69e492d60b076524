import { fromConfigFile, toKubernetesSecret } from '@eraf/config-files'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { refusal, sample, sampleText } from '../../../testdata/index.js'
import { base64, ISSUING, imported, indented, KEY, LEAF, picked, pki, ROOT, TLS } from './support.js'

const json = JSON.stringify
const LOGIN = { username: 'app', password: 'pw' }
const secret = (name, rest) => `apiVersion: v1\nkind: Secret\nmetadata:\n  name: ${name}\n${rest}\n`

test.each([
  [
    'YAML scalars stay as written',
    'user: no\npassword: 007\nserial: 1e3\ntoken: ~',
    { username: 'no', password: '007', serialNumber: '1e3' },
    ['token'],
  ],
  [
    'a long JSON number',
    '{\n\t"serial_number": 12345678901234567890, "password": "a\\/\\ud83d\\ude00"}',
    { serialNumber: '12345678901234567890', password: 'a/😀' },
    [],
  ],
  ["another program's version", json({ version: 3, ...LOGIN, image: { tag: 'x' } }), LOGIN, ['version', 'image.tag']],
  ['JSON in a code block', `\`\`\`json\n${json({ key: KEY, ...LOGIN })}\n\`\`\`\n`, { privateKey: KEY, ...LOGIN }, []],
  ['lists of variables', 'a: [DB_USER=app, B=1]\nb: [{name: DB_PASSWORD, value: pw}]', LOGIN, ['a.B']],
  ['switches and lists', json({ ...LOGIN, token: true, email: ['a'] }), LOGIN, ['token', 'email.0']],
  [
    'a JWK with more in it',
    json({ ...JSON.parse(sampleText('inputs/jwk.json')), token: 't', a: 1 }),
    { privateKey: KEY, token: 't' },
    ['a'],
  ],
  ['PEM below its name', `a: 1\nkey:\n${indented(KEY)}`, { privateKey: KEY }, ['a']],
  ['a member given twice', '{"token":"a","token":"b"}', { token: 'b' }, ['token']],
  [
    'YAML block text',
    `# note\ntls:\n  cert: |\n${indented(LEAF + ISSUING)}  key: |-\n${indented(KEY)}ca: >\n${indented(ROOT)}`,
    TLS,
    [],
  ],
  [
    'YAML tags and aliases',
    'a: &x app\nusername: *x\npassword: !vault |\n  abc\ntoken: !!binary dA==',
    { username: 'app', token: 't' },
    ['a', 'password'],
  ],
  ["Vault's key-value store", json({ renewable: false, data: { data: LOGIN } }), LOGIN, ['renewable']],
  [
    "Vault's PKI",
    json({ data: { ca_chain: [ISSUING, ROOT], certificate: LEAF, issuing_ca: ISSUING, private_key: KEY } }),
    TLS,
    [],
  ],
  ['a JWK as a member', `{"key":${sampleText('inputs/jwk.json')},"token":"t"}`, { privateKey: KEY, token: 't' }, []],
  [
    'a service account in a .env',
    `GOOGLE=${base64(json({ private_key: KEY, client_email: 'a@b', id: 1 }))}`,
    { privateKey: KEY, email: 'a@b' },
    ['GOOGLE.id'],
  ],
])('%s', async (_, file, fields, left) => {
  const result = await picked(file)
  expect([result.fields, result.left]).toEqual([fields, left])
})

const account = { type: 'service_account', project_id: 'p', private_key: KEY, client_email: 'a@b' }
const registry = json({ auths: { h: LOGIN } })
const azureId = 'https://v.test/secrets/db-password/1'

test.each([
  ['a service account', json(account), { privateKey: KEY, email: 'a@b', type: 'service_account', project_id: 'p' }],
  [
    'AWS Secrets Manager',
    json({ Name: 'db', SecretString: json({ ...LOGIN, port: 1 }) }),
    { ...LOGIN, Name: 'db', 'SecretString.port': '1' },
  ],
  ['Azure, a password', json({ value: 'pw', id: azureId }), { password: 'pw', id: azureId }],
  ['Azure, PEM', json({ value: KEY + LEAF + ISSUING + ROOT, contentType: 'pem' }), { ...TLS, contentType: 'pem' }],
  [
    'Google Secret Manager',
    json({ name: 'secrets/a', payload: { data: base64('t') } }),
    { token: 't', name: 'secrets/a' },
  ],
  [
    'a Secret',
    secret('a', `data: {password: b2xk, username: YXBw, x: eA==}\nstringData: {password: pw}`),
    { ...LOGIN, x: 'x' },
    ['data.password', 'metadata.name'],
  ],
  [
    'a registry login',
    secret('a', `data:\n  .dockerconfigjson: ${base64(registry)}`),
    { ...LOGIN, _dockerconfigjson: registry },
    ['metadata.name'],
  ],
  [
    'two keys in a Secret',
    secret('a', `stringData: ${json({ 'tls.key': KEY, 'tls.crt': LEAF, 'jwt.key': pki('rsa.key') })}`),
    { privateKey: KEY, certificate: LEAF, 'jwt.key': pki('rsa.key') },
    ['metadata.name'],
  ],
  [
    'OpenVPN',
    `client\r\nremote a 1\nremote b 2\r\n<key>\r\n${KEY}</key>\n<auth-user-pass>\napp\npw\n</auth-user-pass>\n<tls-crypt>\nx\n</tls-crypt>`,
    { privateKey: KEY, ...LOGIN, client: '', remote: 'a 1', 'remote.2': 'b 2', 'tls-crypt': 'x\n' },
  ],
])('%s fills the twelve fields, and the rest are named', async (_, file, fields, left = []) => {
  const result = await imported(file)
  expect([result.fields, result.left]).toEqual([fields, left])
})

test('a Secret keeps the names that its programs read, and is exported with just those', async () => {
  const data = { DB_USER: base64('app'), DB_PASSWORD: base64('pw'), SMTP_PASSWORD: base64('s'), EMPTY: '' }
  const { container, warnings } = await fromConfigFile(secret('a', `data: ${json(data)}`))
  expect([container.text('password'), container.named.text('DB_PASSWORD')]).toEqual(['pw', 'pw'])
  expect(warnings).toEqual([expect.stringContaining('a copy of DB_USER, DB_PASSWORD')])
  expect(parse(toKubernetesSecret(container)).data).toEqual(data)
})

test('PKCS#12 in a value gets the passphrase', async () => {
  const passphrase = () => sampleText('inputs/modern.p12.source-passphrase-file').trim()
  expect((await picked(json({ pfx: base64(sample('inputs/modern.p12')) }), { passphrase })).fields).toEqual(TLS)
})

test('entry chooses among Secrets, and among the sections of YAML', async () => {
  const [a, b] = ['a', 'b'].map((name) => secret(name, `stringData: {token: ${name}}`))
  expect(await imported(`${a}---\n${b}---\n`, { entry: 'b' })).toMatchObject({
    fields: { token: 'b' },
    left: ['metadata.name', 'Secret a'],
  })
  expect(await refusal(() => imported(`${a}---\n${b}`))).toMatchObject({
    code: 'ambiguous_entry',
    hint: expect.stringContaining('a, b'),
  })
  const list = json({
    kind: 'List',
    items: [{ kind: 'Service' }, { kind: 'Secret', metadata: { name: 'a' }, data: { token: 'dA==' } }],
  })
  expect((await refusal(() => imported(list))).hint).toContain('--entry a')
  expect((await imported(list, { entry: 'a' })).fields).toEqual({ token: 't' })
  const sections = 'base: &base\n  username: app\n  password: dev\nlive:\n  <<: *base\n  password: pw'
  expect((await imported(sections, { entry: 'live' })).fields).toEqual(LOGIN)
})

describe('a kubeconfig', () => {
  const config = `apiVersion: v1
kind: Config
current-context: two
clusters:
- {name: a, cluster: {server: s, certificate-authority: /etc/ca.crt}}
- {name: b, cluster: {certificate-authority-data: ${base64(ROOT)}}}
contexts:
- {name: one, context: {cluster: a, user: u}}
- {name: two, context: {cluster: b, user: v, namespace: n}}
users:
- {name: u, user: {token: t, exec: {env: [{name: A, value: b}]}}}
- {name: v, user: {client-certificate-data: ${base64(LEAF + ISSUING)}, client-key-data: ${base64(KEY)}}}`

  test('gives its current context, or the one that entry names', async () => {
    expect(await imported(config)).toMatchObject({
      fields: { ...TLS, 'context.namespace': 'n', 'users.u.token': 't', 'clusters.a.server': 's' },
      left: [],
    })
    expect(await imported(config, { entry: 'one' })).toMatchObject({
      fields: { token: 't', 'cluster.server': 's', 'user.exec.env.0.value': 'b' },
      left: ['user v', 'cluster b', 'context two'],
    })
  })

  test('lists its contexts where none is chosen', async () => {
    const hint = expect.stringContaining('one, two')
    expect(await refusal(() => imported(config, { entry: 'x' }))).toMatchObject({ code: 'entry_not_found', hint })
    expect(await refusal(() => imported(config.replace('current-context: two', '')))).toMatchObject({
      code: 'ambiguous_entry',
      hint,
    })
  })
})

test.each([
  ['malformed', /JSON.*line 2/, '{"token":"s3cret",\n}'],
  ['malformed', /JSON.*line 2/, '{"a":"\\",}",\n"token":"s3cret"\n"b":1}'],
  ['malformed', /JSON.*line 3/, '{"a":-1.5e3,\n"b":[null,{}],\n"token":\'s3cret\'}'],
  ['malformed', /JSON.*line 2/, '{\n"token":"C:\\s3cret"}'],
  ['malformed', /JSON is not valid: /, '{"token":"s3cret"'],
  ['malformed', /JSON.*comment/, '// note\n{"token":"s3cret"}'],
  ['malformed', /YAML.*line 2/, 'a: 1\ntoken: s3cret: b: "'],
  ['malformed', /token.*base64/, secret('a', 'data: {token: s3cret!}')],
  ['malformed', /<key>.*never closed/, '<key>\ns3cret'],
  ['not_text', /token.*UTF-8/, '{"token":"s3cret\\ud800"}'],
  ['not_text', /token.*UTF-8/, Buffer.from('token: s3cret\xe9', 'latin1')],
  ['unsupported', /sops/, 'token: ENC[s3cret]\nsops: {mac: x}'],
  ['unsupported', /SealedSecret/, 'kind: SealedSecret\nspec: {encryptedData: {token: s3cret}}'],
  ['too_large', /tokens/, `a: ${'"" '.repeat(200_000)}`],
  ['too_large', /nested/, `a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`],
  ['too_large', /8 MiB/, `a: ${'b'.repeat(2 ** 23)}`],
])('%s: %s', async (code, cause, file) => {
  const error = await refusal(() => fromConfigFile(file))
  expect([error.code, error.reason]).toEqual([code, expect.stringMatching(cause)])
  expect(error.message).not.toContain('s3cret')
})

test('an unknown option is refused', async () => {
  expect((await refusal(() => fromConfigFile('token: t', { context: 'a' }))).code).toBe('invalid_argument')
})
