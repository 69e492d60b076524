import { armor, dearmor, decode, encode, formatSecretKey, parseSecretKey, seal, unseal } from '@eraf/core'
import { parseSecretText, printable } from '@eraf/core/utils'
import { describe, expect, test } from 'vitest'
import { fromHex, refusal, sample, sampleJson, sampleText, toHex } from '../../../testdata/index.js'
import { codeOf, device, newKey } from './fixtures.js'

const utf16 = (text) => Buffer.from(text, 'utf16le')
const eachLine = (prefix) => (text) => text.replace(/^/gm, prefix)

const ENCODINGS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 with CRLF': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  CR: (text) => text.replaceAll('\n', '\r'),
}
const WRAPPINGS = {
  ...ENCODINGS,
  'one line': (text) => text.replaceAll('\n', ''),
  'a literal \\n': (text) => JSON.stringify(text),
  'twice-escaped CRLF': (text) => JSON.stringify(JSON.stringify(text.replaceAll('\n', '\r\n'))),
  indentation: eachLine('\t  '),
  'nested quoting': eachLine('> >> '),
  'no-break spaces': (text) => eachLine('> ')(text).replaceAll(' ', '\u00a0'),
  'narrower lines': (text) => text.replace(/[\w+/]{50}/g, '$&\n'),
  'text around it': (text) => `Hi Zoë,\n\nhere it is:\n${text}\n-- \nOps`,
}

describe.each([
  ['armor', (input) => encode(decode(input))],
  ['key-files', parseSecretKey],
])('the vectors for %s', (file, read) => {
  test.each(sampleJson(`vectors/${file}.json`))('$note', async ({ text, hex, container, key, error }) => {
    const result = () => read(text ?? fromHex(hex))
    expect(error ? await codeOf(result) : toHex(result())).toBe(error ?? container ?? key)
  })
})

describe('armor', () => {
  const bytes = sample('go-sdk/device.eraf')
  const base64 = Buffer.from(bytes).toString('base64')
  const text = armor(bytes)

  test('is padded base64 in lines of 64', () => {
    expect(text).toBe(`-----BEGIN ERAF-----\n${base64.match(/.{1,64}/g).join('\n')}\n-----END ERAF-----\n`)
    expect([armor(decode(bytes)), armor(text)]).toEqual([text, text])
  })

  test.each(Object.entries({ ...WRAPPINGS, 'bare base64': () => base64, dashes: (t) => t.replaceAll('--', '—') }))(
    'survives %s',
    (_, change) => expect(toHex(dearmor(change(text)))).toBe(toHex(bytes)),
  )

  test.each([
    ['is quoted again', `${text}\nOn Monday, Zoë wrote:\n${eachLine('> ')(text)}`],
    ['follows a mention of BEGIN', `Save all from -----BEGIN ERAF----- on:\n\n${text}`],
    ['follows a mention of both lines', `Copy "-----BEGIN ERAF-----" to "-----END ERAF-----".\n${text}`],
    ['follows an outline of a block', `Like this:\n-----BEGIN ERAF-----\n...\n-----END ERAF-----\n${text}`],
    ['is followed by a mention', `${text}\n> Does it start with -----BEGIN ERAF-----?\n`],
  ])('is read when it %s', (_, mail) => expect(toHex(dearmor(mail))).toBe(toHex(bytes)))

  test('in UTF-16 without a mark is refused with that cause', async () =>
    expect((await refusal(() => dearmor(utf16(text)))).reason).toContain('UTF-16 without a byte-order mark'))

  test('survives escapes at every position of a long text', () => {
    const long = encode(device().set('certificate', new Uint8Array(20_000)))
    const escaped = armor(long).replace(/A(?=A)/g, 'A\\n')
    for (const shift of ['', ' ', '  ']) expect(dearmor(escaped.replace('\n', shift))).toEqual(long)
  })

  test.each([
    ['two different blocks', text + armor(device()), 'malformed'],
    ['a cut block above an older one', `${armor(device()).slice(0, 40)}\n${text}`, 'truncated'],
    ['a damaged block above an older one', armor(device()).replace('\nAA', '\n*A') + text, 'malformed'],
    ['a block without its first line above an older one', text.replace(/\n.*/, '') + text, 'malformed'],
    ['only a mention', 'It starts with -----BEGIN ERAF----- and is long.', 'truncated'],
    ['UTF-16 and no mark', utf16(text), 'not_eraf'],
    ['a lost end', text.slice(0, 300), 'truncated'],
    ['a lost line', text.replace(/\n.{64}\n-*(.*\n-----END)/, '\n$1'), 'truncated'],
    ['a foreign character', text.replace('\nAA', '\nA*'), 'malformed'],
    ['other content', '-----BEGIN ERAF-----\naGVsbG8=\n-----END ERAF-----', 'not_eraf'],
    ['prose', 'ERAF is a format.', 'not_eraf'],
    ['over 8 MiB', text.padEnd(8 * 2 ** 20 + 1), 'too_large'],
  ])('with %s is refused', async (_, input, code) => expect(await codeOf(() => decode(input))).toBe(code))
})

describe('a binary container that was handled as text', () => {
  const latin1 = (bytes) => Buffer.from(bytes).toString('latin1')
  const sealed = sampleJson('vectors/sealed.json')
    .map(({ hex }) => fromHex(hex))
    .find((bytes) => bytes.includes(10))
  const plain = sample('go-sdk/device.eraf')
  const DAMAGE = {
    'a PowerShell redirect': (bytes) => utf16(`\ufeff${latin1(bytes)}\r\n`),
    'a UTF-8 mark': (bytes) => Buffer.from(`\ufeff${latin1(bytes)}`),
    'decoding as UTF-8': (bytes) => Buffer.from(Buffer.from(bytes).toString()),
    'LF turned into CRLF': (bytes) => Buffer.from(latin1(bytes).replaceAll('\n', '\r\n'), 'latin1'),
    'a shell variable': (bytes) => bytes.filter((byte) => byte !== 0),
    'an added line end': (bytes) => Buffer.concat([bytes, Buffer.from('\r\n')]),
  }

  test.each(Object.entries(DAMAGE))('by %s says so and suggests armor', async (_, damage) => {
    for (const read of [() => decode(damage(plain)), () => unseal(damage(sealed), { keys: [newKey()] })]) {
      expect((await refusal(read)).message).toMatch(/damaged by a text redirect or a line-end conversion.*--armor/)
    }
  })

  test('is not blamed for a plain cut', async () => {
    for (const bytes of [encode(device().set('nonce', 'CRLF\r\n')), await seal(device(), { to: [newKey()] })]) {
      const error = await refusal(() =>
        bytes[0] ? unseal(bytes.subarray(0, 60), { keys: [] }) : decode(bytes.subarray(0, 60)),
      )
      expect(error.reason).toBe('The container is truncated.')
    }
  })
})

describe('a secret key file', () => {
  const hex = '8deeff0de148de74f66209c87d1019f0f105677bfe0203483c0438d63b43ef93'
  const key = fromHex(hex)
  const { 'narrower lines': _, ...wrappings } = WRAPPINGS

  test('is eraf_key_ and hex', () => expect(formatSecretKey(key)).toBe(`eraf_key_${hex}\n`))

  test.each(Object.entries(wrappings))('survives %s', (_, change) =>
    expect(toHex(parseSecretKey(change(formatSecretKey(key))))).toBe(hex),
  )

  test('may have comments, whatever they hold', () =>
    expect(toHex(parseSecretKey(`# for {prod}, at commit ${'ab'.repeat(20)}\n${formatSecretKey(key)}`))).toBe(hex))

  test.each([[hex.toUpperCase()], [`${Buffer.from(key).toString('base64')}\r\n`], [key]])('can be %s', (input) =>
    expect(toHex(parseSecretKey(input))).toBe(hex),
  )

  test.each([
    ['32 typed characters', 'q7Lm2Xv9Rb4Tn8Kc1Wd6Hy3Zs5Fj0GpA'],
    ['15 characters in UTF-16', utf16('\ufeffcorrect horse b')],
    ['words of 43 letters', 'correct horse battery staple and then some more stu'],
    ['63 digits', `eraf_key_${hex.slice(1)}`],
    ['two keys', `eraf_key_${hex}\neraf_key_${'0'.repeat(64)}\n`],
    ['a certificate with a key appended', `${sampleText('pki/root.crt')}eraf_key_${hex}\n`],
    ['an SSH line with a key as its comment', `ssh-ed25519 ${'AAAAC3Nz'.repeat(8)} eraf_key_${hex}`],
    ['a JWK with a key in it', JSON.stringify({ kty: 'OKP', kid: `eraf_key_${hex}` })],
    ['a container with a key in it', encode(device().set('email', ` eraf_key_${hex} `))],
    ['nothing', ''],
  ])('of %s is refused with a pointer to passphrases', async (_, input) => {
    const error = await refusal(() => parseSecretKey(input))
    expect([error.code, error.hint]).toEqual(['invalid_key', expect.stringContaining('passphrase')])
  })
})

describe('a passphrase file', () => {
  const secret = ' pa$$ "wörd"\u00a0\\n '

  test.each(Object.entries(ENCODINGS))('survives %s', (_, change) =>
    expect(parseSecretText(change(`${secret}\n`))).toBe(secret),
  )

  test('loses one final line end only', () => expect(parseSecretText('a\n\n')).toBe('a\n'))

  test('in a legacy code page is refused, not guessed', async () =>
    expect(await codeOf(() => parseSecretText(Buffer.from('wörd', 'latin1')))).toBe('not_text'))
})

test('printable escapes what acts on a terminal', () =>
  expect(printable('Zoë\x1b[2J\x9b\n\u202e')).toBe('Zoë\\u{1b}[2J\\u{9b}\\u{a}\\u{202e}'))
