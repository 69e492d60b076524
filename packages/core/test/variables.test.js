import { Container } from '@eraf/core'
import { toVariables } from '@eraf/core/variables'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'

const service = (named, twelve) => new Container({ named, ...twelve })
const toFile = (name) => `/run/${name}`
const files = (a, b) => new Map(Object.entries({ 'a.eraf': a, 'b.eraf': b }))

test('named fields have their own names, and the twelve start with ERAF_', () => {
  const container = service(
    { 'db.pass-word': 'p', lower: '', LOG_FILE: 'a.log' },
    { token: 't', nonce: Uint8Array.of(0) },
  )
  expect(toVariables(container, { toFile })).toEqual({
    DB_PASS_WORD: 'p',
    lower: '',
    LOG_FILE: 'a.log',
    ERAF_TOKEN: 't',
    ERAF_NONCE_BASE64: 'AA==',
  })
  expect(toVariables(new Container({ privateKey: 'k' }))).toEqual({ ERAF_VERSION: '0.0.0', ERAF_PRIVATE_KEY: 'k' })
})

test('env renames a field, or gives it as a file', () => {
  const container = service({ 'app.yaml': 'a: 1', '2fa': 's' }, { password: 'p', privateKey: 'k' })
  const env = { CONFIG_FILE: 'app.yaml', OTP: '2fa', PGPASSWORD: 'password', KEY_FILE: 'private-key' }
  expect(toVariables(container, { env, toFile })).toEqual({
    CONFIG_FILE: '/run/app.yaml',
    OTP: 's',
    PGPASSWORD: 'p',
    ERAF_PASSWORD: 'p',
    KEY_FILE: '/run/private-key.pem',
    ERAF_PRIVATE_KEY_FILE: '/run/private-key.pem',
  })
})

test('files may agree on a name, and a difference names both', async () => {
  const [a, b] = [
    service({ A: '1', X: 's3cret' }, { version: '1.0.0' }),
    service({ A: '1', X: 'other' }, { version: '2.0.0' }),
  ]
  const error = await refusal(() => toVariables(files(a, b)))
  expect([error.code, error.reason]).toEqual(['variable_conflict', expect.stringMatching(/X in a.eraf.*X in b.eraf/)])
  expect(error.message).not.toContain('s3cret')
  expect(toVariables(files(a, b), { env: { Y: 'b.eraf:X' } })).toEqual({ A: '1', X: 's3cret', Y: 'other' })
  expect(toVariables(files(a, b), { omit: ['a.eraf:X'] })).toEqual({ A: '1', X: 'other' })
})

test.each([
  ...'LD_PRELOAD ld.preload LD_AUDIT DYLD_INSERT_LIBRARIES NODE_OPTIONS node-options PATH Path BASH_ENV ENV'.split(' '),
  ...'PYTHONPATH PERL5OPT RUBYOPT JAVA_TOOL_OPTIONS _JAVA_OPTIONS GIT_SSH_COMMAND PS4 ERAF_KEY_FILE ERAF_TOKEN'.split(
    ' ',
  ),
])('%s is set only on request', async (field) => {
  const container = service({ [field]: '/tmp/x' })
  const error = await refusal(() => toVariables(container))
  expect(error.code).toBe('unsafe_variable')
  const [, name] = /--env (\w+)=/.exec(error.hint)
  expect(toVariables(container, { env: { [name]: field }, toFile })).toEqual({ [name]: '/tmp/x' })
  expect(toVariables(container, { omit: [field] })).toEqual({})
})

test('names that only look like those are set', () => {
  const named = {
    ENV: 'production',
    NODE_ENV: 'a',
    LD_SDK_KEY: 'b',
    GIT_TOKEN: 'c',
    DATA_PATH: 'd',
    PYTHONUNBUFFERED: '1',
  }
  expect(toVariables(service(named))).toEqual(named)
})

test.each([
  ['invalid_variable', /--env _2fa=2fa/, { '2fa': 's3cret' }],
  ['not_text', /--env NAME_FILE=a/, { a: 's3cret\0' }],
  ['variable_conflict', /A_B.*a-b.*a\.b/, { 'a.b': 's3cret', 'a-b': 'other' }],
  ['variable_conflict', /B/, { A: 's3cret', B: 'other' }, { env: { B: 'A' } }],
  ['missing_field', /--env A/, {}, { env: { A: 's3cret' } }],
  ['missing_field', /--omit/, {}, { omit: ['s3cret'] }],
  ['invalid_argument', /file/, { a: 's3cret' }, { env: { A_FILE: 'a' } }],
  ['invalid_argument', /name/, { a: 's3cret' }, { env: { 'A=B': 'a' } }],
  ['invalid_argument', /unknown/, {}, { omitt: [] }],
])('%s: %s', async (code, message, named, options) => {
  const error = await refusal(() => toVariables(service(named), options))
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)])
  expect(error.message).not.toContain('s3cret')
})
