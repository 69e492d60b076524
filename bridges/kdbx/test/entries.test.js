import { describe, expect, test, vi } from 'vitest'
import { refusal, sample, sampleText } from '../../../testdata/index.js'
import { databaseOf, entry } from './support.js'

const texts = (container) =>
  Object.fromEntries(Object.keys(container.toJSON().fields).map((field) => [field, container.text(field)]))
const names = (skipped) => skipped.map(({ name }) => name)

describe('names', () => {
  const titled = (Title, id) => entry({ Title, UserName: `user${id}` }, { id })
  const content = `${titled('a/b', 1)}${titled('a/b#1', 2)}${titled('', 3)}${titled('../CON\u202e', 4)}${titled('A b 2', 5)}
    <Group><Name>a</Name>${titled('b', 6)}${titled('é', 7)}</Group>`

  test('every entry has a path and a file name of its own', async () => {
    const database = await databaseOf(content)
    expect(database.entries.map(({ path }) => path)).toEqual([
      'a/b#2',
      'a/b#1',
      '(untitled)',
      '../CON\\u{202e}',
      'A b 2',
      'a/b#3',
      'a/é',
    ])
    const files = database.entries.map(({ fileName }) => fileName.toLowerCase())
    expect(new Set(files).size).toBe(7)
    for (const file of files) expect(file).toMatch(/^[\wé][\wé-]*\.eraf$/)
    for (const [index, { path, uuid }] of database.entries.entries()) {
      for (const name of [path, `/${path}`, uuid.toUpperCase()]) {
        expect((await database.toContainer(name)).container.text('username')).toBe(`user${index + 1}`)
      }
    }
    expect((await database.toContainer('e\u0301')).entry.path).toBe('a/é')
  })

  test('a name that fits several entries, or none, is refused with the choices', async () => {
    const database = await databaseOf(content)
    expect(await refusal(() => database.toContainer('a/b'))).toMatchObject({
      code: 'ambiguous_entry',
      hint: 'Name one of: a/b#2, a/b#3.',
    })
    expect((await refusal(() => database.toContainer())).code).toBe('ambiguous_entry')
    expect((await refusal(() => database.toContainer('z'))).code).toBe('entry_not_found')
    expect((await refusal(async () => (await databaseOf('')).toContainer())).code).toBe('entry_not_found')
  })
})

describe('strings', () => {
  test('common custom strings find their fields, and the rest become named ones', async () => {
    const strings = {
      'E-Mail': 'a@b',
      email: 'c@d',
      Token: 't',
      'Serial Number': '7',
      otp: 'x',
      URL: '',
      Password: 'x'.repeat(65_536),
      'ERAF version': 'new',
    }
    const { container, skipped } = await (await databaseOf(entry(strings, { attachments: { lost: 3 } }))).toContainer()
    expect(texts(container)).toEqual({ email: 'a@b', token: 't', serialNumber: '7' })
    expect([...container.named.keys()]).toEqual(['ERAF_version', 'Password', '_email', 'otp'])
    expect([container.named.text('_email'), names(skipped)]).toEqual(['c@d', ['lost']])
  })

  const others = [
    entry({ Title: 'Base', UserName: 'ann', Password: '{USERNAME}-pw' }, { id: 0xab }),
    entry({ Title: 'twin' }, { id: 3 }),
    entry({ Title: 'twin' }, { id: 4 }),
  ].join('')
  const doubling = Object.fromEntries(
    Array.from({ length: 30 }, (_, i) => [`d${i}`, i ? `{S:d${i - 1}}`.repeat(9) : 'x']),
  )

  test.each([
    [`<{REF:P@I:${'AB'.repeat(16)}}>`.replace('<', '&lt;'), '<ann-pw>'],
    ['{ref:u@t:base}{TITLE}{S:pin}', 'annmine42'],
    ['{a} {S:none} {', '{a} {S:none} {'],
    ['{REF:P@T:nobody}', undefined],
    ['{REF:P@T:twin}', undefined],
    ['{REF:P@O:other}', undefined],
    ['{REF:P@T:mine}', undefined],
    ['{S:d29}', undefined],
  ])('the password %s becomes %s', async (Password, expected) => {
    const database = await databaseOf(entry({ Title: 'mine', Password, pin: '42', ...doubling }) + others)
    const { container, skipped } = await database.toContainer('mine')
    expect(texts(container).password).toBe(expected)
    expect(names(skipped).includes('Password')).toBe(expected === undefined)
  })
})

describe('certificate and key attachments', () => {
  const pki = (...files) => files.map((name) => sampleText(`pki/${name}`)).join('')
  const whole = {
    certificate: pki('p256.crt', 'issuing.crt'),
    privateKey: pki('p256.key'),
    rootCertificate: pki('root.crt'),
  }
  const passphraseOf = (name) => sampleText(`inputs/${name}.source-passphrase-file`).replace(/\r?\n$/, '')

  async function imported(files, strings = {}, options = undefined) {
    const attachments = Object.fromEntries(files.map((path, index) => [path.split('/')[1], index]))
    const database = await databaseOf(entry(strings, { attachments }), { binaries: files.map(sample) })
    const { container, skipped } = await database.toContainer(undefined, options)
    return {
      fields: texts(container),
      skipped,
      named: container.named.size > 0 ? [...container.named.keys()] : undefined,
    }
  }

  test('separate files join up in any order', async () => {
    const files = ['pki/issuing.crt', 'pki/root.crt', 'pki/p256.crt', 'pki/p256.key']
    for (const order of [files, files.toReversed()])
      expect(await imported(order)).toEqual({ fields: whole, skipped: [] })
    expect((await imported(files.slice(0, 3))).fields.certificate).toBe(whole.certificate)
  })

  test('a root with its own key is the certificate', async () => {
    expect((await imported(['pki/root.crt', 'pki/root.key'])).fields).toEqual({
      certificate: pki('root.crt'),
      privateKey: pki('root.key'),
    })
  })

  test('what does not belong or does not parse is kept under its name', async () => {
    const { fields, named } = await imported([
      'pki/rsa.crt',
      'pki/p256.crt',
      'pki/p256.key',
      'pki/p384.key',
      'inputs/cut.crt',
    ])
    expect(fields).toEqual({ certificate: pki('p256.crt'), privateKey: pki('p256.key') })
    expect(named).toEqual(['cut.crt', 'p384.key', 'rsa.crt'])
  })

  test("PKCS#12 opens with the entry's password, and nothing is asked", async () => {
    const [password, attachmentPassphrase] = [passphraseOf('modern.p12'), vi.fn()]
    expect(await imported(['inputs/modern.p12'], { Password: password }, { attachmentPassphrase })).toEqual({
      fields: { ...whole, password },
      skipped: [],
    })
    expect(attachmentPassphrase).not.toHaveBeenCalled()
  })

  test('a key with another passphrase is asked about, or kept as it is', async () => {
    const attachmentPassphrase = vi.fn(() => passphraseOf('encrypted.key'))
    const opened = await imported(['inputs/encrypted.key'], { Password: 'other' }, { attachmentPassphrase })
    expect([opened.fields.privateKey, attachmentPassphrase.mock.calls]).toEqual([pki('p256.key'), [['encrypted.key']]])
    const { fields, named } = await imported(['inputs/encrypted.key'])
    expect(fields).toEqual({})
    expect(named).toEqual(['encrypted.key'])
  })
})
