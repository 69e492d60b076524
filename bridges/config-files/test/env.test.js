import { detectConfigFile, fromConfigFile } from '@eraf/config-files'
import { expect, test } from 'vitest'
import { refusal, sample } from '../../../testdata/index.js'
import { bare, base64, ISSUING, imported, KEY, LEAF, pki, ROOT, TLS } from './support.js'

test.each([
  ['PASSWORD=007', '007'],
  ['  export PASSWORD = a b  # note\r\n  # more\r\n \r\n', 'a b'],
  ["PASSWORD='a #$b\\n\"' # note", 'a #$b\\n"'],
  ['PASSWORD="a\\nb"', 'a\nb'],
  ['PASSWORD="it\'s # here"', "it's # here"],
  ["PASSWORD='it'\\''s'", "it's"],
  ["PASSWORD='a\\'\nOTHER='b'", 'a\\'],
  ['PASSWORD=`a"\'b`', 'a"\'b'],
  ['PASSWORD=pass(word)', 'pass(word)'],
  ['PASSWORD=YQ==', 'YQ=='],
  ['PASSWORD=C:\\new', 'C:\\new'],
  ['\ufeffPASSWORD=Tür', 'Tür'],
  ['[client]\npassword=x', 'x'],
])('%j holds %j', async (file, password) => {
  expect(await imported(file)).toMatchObject({ fields: { password }, warnings: [] })
})

test.each([
  ['PASSWORD=ab#cd', 'ab#cd', '#'],
  ['PASSWORD=ab$cd', 'ab$cd', '$'],
  ['PASSWORD="$HOME/x"', '$HOME/x', '$'],
  ['PASSWORD="a\\"b"', 'a"b', 'backslash'],
  ['PASSWORD="a\\\\"\nOTHER="b"', 'a\\', 'backslash'],
])('%j, which programs read differently, is taken with a warning', async (file, password, cause) => {
  expect(await imported(file)).toMatchObject({ fields: { password }, warnings: [expect.stringContaining(cause)] })
})

test.each([
  ['in quotes', (pem) => `"${pem}"`],
  ['with \\n', (pem) => JSON.stringify(pem)],
  ['with \\n and no quotes', (pem) => pem.replaceAll('\n', '\\n')],
  ['on lines without quotes', (pem) => pem],
  ['on one line', (pem) => `'${pem.replaceAll('\n', ' ')}'`],
  ['in base64', base64],
])('PEM %s is found, and the passwords beside it', async (_, write) => {
  const file = `A=${write(KEY)}\nPGUSER=app\nCERT=${write(LEAF + ISSUING)}\nPGPASSWORD=pw\nCA_CERT=${write(ROOT)}\nPORT=1\nEMPTY=`
  expect(await imported(file)).toEqual({
    fields: { ...TLS, username: 'app', password: 'pw' },
    left: ['PORT'],
    warnings: [],
  })
})

test('DER in base64, and PEM that stands between the lines', async () => {
  const fields = { certificate: LEAF, privateKey: KEY, password: 'pw' }
  expect((await imported(`PASSWORD=pw\nCERT=${bare(LEAF)}\nKEY=${bare(KEY)}`)).fields).toEqual(fields)
  expect((await imported(`${LEAF}\n${KEY}password: pw\n`)).fields).toEqual(fields)
})

test('a user name goes with its own password, and entry chooses another pair', async () => {
  const file =
    'REDIS_PASSWORD=r\nDB_USER=app\nDB_PASS=d\nSMTP_USER=m\nSMTP_PASSWORD=s\nPWD=/home\nUSE_TOKEN=true\nTOKEN_URL=u'
  expect(await imported(file)).toMatchObject({
    fields: { username: 'app', password: 'd' },
    left: ['REDIS_PASSWORD', 'SMTP_USER', 'SMTP_PASSWORD', 'PWD', 'USE_TOKEN', 'TOKEN_URL'],
  })
  expect((await imported(file, { entry: 'smtp' })).fields).toEqual({ username: 'm', password: 's' })
  expect((await refusal(() => imported(file, { entry: 'SM' }))).code).toBe('entry_not_found')
})

test("of several keys the certificate's is taken, and never the CA's", async () => {
  const others = `JWT_KEY="${pki('ed25519.key')}"\nCA_KEY="${pki('p384.key')}"\nOTHER_CERT="${pki('rsa.crt')}"\nPUB="${pki('p256.pub')}"`
  const result = await imported(
    `${others}\nTLS_CERT="${LEAF}"\nTLS_CHAIN="${ISSUING}"\nTLS_KEY="${KEY}"\nTLS_CA="${ROOT}"`,
  )
  expect(result).toEqual({ fields: TLS, left: ['JWT_KEY', 'CA_KEY', 'OTHER_CERT', 'PUB'], warnings: [] })
  const error = await refusal(() => imported(`TLS_CERT="${LEAF}"\nTLS_KEY="${pki('p384.key')}"`))
  expect([error.code, error.reason]).toEqual(['key_mismatch', expect.stringContaining('TLS_KEY')])
})

test('a GPG key in one value does not stop the others', async () => {
  const file = 'GPG="-----BEGIN PGP PRIVATE KEY BLOCK-----\n\nAAAA\n-----END PGP PRIVATE KEY BLOCK-----"\nTOKEN=t'
  expect(await imported(file)).toMatchObject({ fields: { token: 't' }, left: ['GPG'] })
})

test('whatever is left out is named, and no value is shown', async () => {
  const file =
    'TOKEN=s3cret1\nTOKEN=t\nKEY_FILE=./s3cret.pem\ns3cret words\ns3cretAA==\nPASSWORD=encrypted:s3cret\nUSER="s3cret"x'
  const { container, skipped } = await fromConfigFile(file)
  expect(container.toJSON().fields).toEqual({ token: { length: 1 } })
  expect(skipped.map(({ name }) => name)).toEqual(['TOKEN', 'KEY_FILE', 'line 4', 'line 5', 'PASSWORD', 'USER'])
  expect(JSON.stringify(skipped)).not.toContain('s3cret')
})

test.each([
  ['malformed', /PASSWORD on line 2/, 'A=1\nPASSWORD="s3cret\nB=2'],
  ['malformed', /DIR on line 1/, 'DIR="C:\\"\nPASSWORD="s3cret"'],
  ['unsupported', /HOST, PORT/, 'HOST=s3cret\nPORT=1'],
  ['unsupported', /conflict/, 'A=1\n<<<<<<< HEAD\nPASSWORD=s3cret\n=======\nPASSWORD=b\n>>>>>>> theirs\n'],
  ['not_text', /PASSWORD.*UTF-8/, Buffer.from('PASSWORD=s3cret\xfc', 'latin1')],
  ['too_large', /TOKEN/, `TOKEN=${'s3cret'.repeat(11_000)}`],
  ['too_large', /100,000/, 'A=1\n'.repeat(100_001)],
])('%s: %s', async (code, cause, file) => {
  const error = await refusal(() => fromConfigFile(file))
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(cause)])
  expect(error.message).not.toContain('s3cret')
})

test('UTF-16 is read, and another encoding does no harm where nothing is kept', async () => {
  expect((await imported(Buffer.from('\ufeffPASSWORD=Tür\r\n', 'utf16le'))).fields).toEqual({ password: 'Tür' })
  expect((await imported(Buffer.from('# Tür\nPASSWORD=a\nCITY=Köln', 'latin1'))).fields).toEqual({ password: 'a' })
})

test.each([
  'inputs/bag-attributes.pem',
  'inputs/jwk.json',
  'inputs/modern.p12',
  'inputs/proc-type.key',
  'brought/rfc4716.pub',
])('%s is no configuration file', (name) => expect(detectConfigFile(sample(name))).toBeUndefined())

test('nor is a mail with PEM in it', () => {
  expect(detectConfigFile(`From: a@example.test\nSubject: the key\n\nHere it is:\n\n  ${KEY}`)).toBeUndefined()
})
