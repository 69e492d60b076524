// `entry` picks one credential from a file of variables.
import { detectConfigFile, fromConfigFile } from '@eraf/config-files'
import { expect, test } from 'vitest'
import { refusal, sample } from '../../../testdata/index.js'
import { bare, base64, ISSUING, imported, KEY, LEAF, picked, pki, ROOT, TLS } from './support.js'

test.each([
  ['in quotes', (pem) => `"${pem}"`],
  ['with \\n', (pem) => JSON.stringify(pem)],
  ['with \\n and no quotes', (pem) => pem.replaceAll('\n', '\\n')],
  ['on lines without quotes', (pem) => pem],
  ['on one line', (pem) => `'${pem.replaceAll('\n', ' ')}'`],
  ['in base64', base64],
])('PEM %s is found, and the passwords beside it', async (_, write) => {
  const file = `A=${write(KEY)}\nPGUSER=app\nCERT=${write(LEAF + ISSUING)}\nPGPASSWORD=pw\nCA_CERT=${write(ROOT)}\nPORT=1\nEMPTY=`
  expect(await picked(file)).toEqual({
    fields: { ...TLS, username: 'app', password: 'pw' },
    left: ['PORT', 'EMPTY'],
    warnings: [],
  })
})

test('DER in base64, and PEM that stands between the lines', async () => {
  const fields = { certificate: LEAF, privateKey: KEY, password: 'pw' }
  expect((await picked(`PASSWORD=pw\nCERT=${bare(LEAF)}\nKEY=${bare(KEY)}`)).fields).toEqual(fields)
  expect((await imported(`${LEAF}\n${KEY}password: pw\n`)).fields).toEqual(fields)
})

test('a user name goes with its own password, and entry chooses another pair', async () => {
  const file =
    'REDIS_PASSWORD=r\nDB_USER=app\nDB_PASS=d\nSMTP_USER=m\nSMTP_PASSWORD=s\nPWD=/home\nUSE_TOKEN=true\nTOKEN_URL=u'
  expect(await picked(file)).toMatchObject({
    fields: { username: 'app', password: 'd' },
    left: ['REDIS_PASSWORD', 'SMTP_USER', 'SMTP_PASSWORD', 'PWD', 'USE_TOKEN', 'TOKEN_URL'],
  })
  expect((await imported(file, { entry: 'smtp' })).fields).toEqual({ username: 'm', password: 's' })
  expect((await refusal(() => imported(file, { entry: 'SM' }))).code).toBe('entry_not_found')
})

test("of several keys the certificate's is taken, and never the CA's", async () => {
  const others = `JWT_KEY="${pki('ed25519.key')}"\nCA_KEY="${pki('p384.key')}"\nOTHER_CERT="${pki('rsa.crt')}"\nPUB="${pki('p256.pub')}"`
  const result = await picked(
    `${others}\nTLS_CERT="${LEAF}"\nTLS_CHAIN="${ISSUING}"\nTLS_KEY="${KEY}"\nTLS_CA="${ROOT}"`,
  )
  expect(result).toEqual({ fields: TLS, left: ['JWT_KEY', 'CA_KEY', 'OTHER_CERT', 'PUB'], warnings: [] })
  const error = await refusal(() => picked(`TLS_CERT="${LEAF}"\nTLS_KEY="${pki('p384.key')}"`))
  expect([error.code, error.reason]).toEqual(['key_mismatch', expect.stringContaining('TLS_KEY')])
})

test('a GPG key in one value does not stop the others', async () => {
  const file = 'GPG="-----BEGIN PGP PRIVATE KEY BLOCK-----\n\nAAAA\n-----END PGP PRIVATE KEY BLOCK-----"\nTOKEN=t'
  expect(await picked(file)).toMatchObject({ fields: { token: 't' }, left: ['GPG'] })
})

test('whatever is left out is named, and no value is shown', async () => {
  const file =
    'TOKEN=s3cret1\nTOKEN=t\nKEY_FILE=./s3cret.pem\ns3cret words\ns3cretAA==\nPASSWORD=ENC[AES256_GCM,s3cret]'
  const { container, skipped } = await fromConfigFile(file, { entry: '.' })
  expect(container.toJSON().fields).toEqual({ token: { length: 1 } })
  expect(skipped.map(({ name }) => name)).toEqual(['TOKEN', 'KEY_FILE', 'line 4', 'line 5', 'PASSWORD'])
  expect(JSON.stringify(skipped)).not.toContain('s3cret')
})

test('a value that programs read differently matters only if it is taken', async () => {
  const file = 'DB_PASSWORD=a\nSMTP_PASSWORD=a#b'
  expect((await imported(file, { entry: 'DB' })).fields).toEqual({ password: 'a' })
  expect((await refusal(() => imported(file, { entry: 'SMTP' }))).code).toBe('ambiguous_format')
})

test('an entry without a credential is refused', async () => {
  expect((await refusal(() => picked('HOST=a\nPORT=1'))).code).toBe('unsupported')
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
