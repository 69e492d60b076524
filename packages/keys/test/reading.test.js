import { createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto'
import { armor, encode, formatSecretKey, generateSecretKey } from '@eraf/core'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { readPem, writePem } from '@eraf/keys/pem'
import { describe, expect, test, vi } from 'vitest'
import { refusal, sample, sampleJson, sampleText, toHex } from '../../../testdata/index.js'
import { der, device, expectRefusal, ownSample, privateKeyOf, privatePem, publicKeyOf, publicPem } from './fixtures.js'

const manifest = sampleJson('inputs/manifest.json').filter(({ refuse }) => !refuse)
const passphraseOf = (name) => sampleText(`inputs/${name}.source-passphrase-file`).trimEnd()

test.each(manifest.filter(({ args, privateKey }) => privateKey && !/\.(p12|pfx)$/.test(args[1])))(
  'private key: $note',
  async ({ args, privateKey }) => {
    const name = args[args[0] === 'import' ? 1 : 2]
    const passphrase = vi.fn(() => passphraseOf(name))
    expect((await parsePrivateKey(sample(`inputs/${name}`), { passphrase })).toPem()).toBe(
      sampleText(`pki/${privateKey}`),
    )
    expect(passphrase).toHaveBeenCalledTimes(args.includes('--source-passphrase-file') ? 1 : 0)
  },
)

test.each(manifest.filter(({ args }) => args[1] === '--certificate'))("the leaf's key: $note", async ({ args }) => {
  expect((await parsePublicKey(sample(`inputs/${args[2]}`))).toPem()).toBe(publicPem('p256'))
})

const ARRIVALS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 with CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'one line': (text) => text.replaceAll('\n', ' '),
  'a JSON string': (text) => JSON.stringify(text).replaceAll('/', '\\/'),
  'a JSON string in a JSON string': (text) => JSON.stringify(JSON.stringify(text)),
  "JSON with .NET's escapes": (text) => JSON.stringify(text).replaceAll('+', '\\u002B'),
  'nested quoting': (text) => `On Monday you wrote:\n${text.replace(/^/gm, '> > ')}\nThanks`,
  'no-break spaces': (text) => text.replace(/^/gm, '  ').replaceAll(' ', '\u00a0'),
  'a shell variable': (text) => `KEY='${text}'`,
  base64: (text) => `${btoa(text).replace(/.{76}/g, '$&\n')}\n`,
}

describe.each(Object.entries(ARRIVALS))('arriving as %s', (_, arrive) => {
  test.each([
    ['PKCS#8', privatePem('p256'), 'p256'],
    ['OpenSSH', sampleText('inputs/openssh.key'), 'ed25519'],
    ['Proc-Type', sampleText('inputs/proc-type.key'), 'rsa'],
    ['JWK', JSON.stringify(sampleJson('inputs/jwk.json'), null, 2), 'p256'],
  ])('%s', async (_, text, type) => {
    const key = await parsePrivateKey(arrive(text), { passphrase: passphraseOf('proc-type.key') })
    expect(key.toPem()).toBe(privatePem(type))
  })

  test('an SSH line', async () => {
    const expected = await parsePublicKey(ownSample('ssh-locked'))
    expect((await parsePublicKey(arrive(ownSample('ssh-locked.pub')))).toPem()).toBe(expected.toPem())
  })
})

test.each([
  ['no line ends at all', (text) => text.replaceAll('\n', '')],
  ['typographic dashes', (text) => text.replaceAll('-----', '\u2014\u2013')],
  ['a wrapped BEGIN line', (text) => text.replace('PRIVATE KEY', 'PRIVATE\nKEY')],
  ['URL encoding', encodeURIComponent],
  ['form encoding', (text) => new URLSearchParams({ key: text }).toString()],
  ['a service account file', (text) => JSON.stringify({ type: 'service_account', private_key: text })],
  ['only the base64', (text) => text.replace(/-----.*/g, '')],
  ['DER with a line end', (text) => Buffer.concat([readPem(text)[0].der, Buffer.from('\r\n')])],
  ['the same key twice', (text) => text + sampleText('inputs/pkcs1.key')],
])('reads a key with %s', async (_, change) => {
  expect((await parsePrivateKey(change(privatePem('rsa')))).toPem()).toBe(privatePem('rsa'))
})

describe('other spellings of a key', () => {
  test.each([
    ['rsa', 'pkcs1'],
    ['p384', 'sec1'],
    ['p521', 'sec1'],
    ['secp256k1', 'sec1'],
  ])('%s as %s DER', async (name, type) => {
    const bytes = createPrivateKey(privatePem(name)).export({ type, format: 'der' })
    expect((await parsePrivateKey(bytes)).toPem()).toBe(privatePem(name))
  })

  test('an RSA public key in PKCS#1', async () => {
    const pem = createPublicKey(publicPem('rsa')).export({ type: 'pkcs1', format: 'pem' })
    expect((await parsePublicKey(pem)).toPem()).toBe(publicPem('rsa'))
  })

  test('SEC 1 with no public half and no leading zeros', async () => {
    const key = await parsePrivateKey(der(0x30, '020101', der(4, '05'), der(0xa0, '06082a8648ce3d030107')))
    expect(toHex(key.toRaw())).toBe('05'.padStart(64, '0'))
  })

  test('PKCS#8 version 2 and the 64 bytes of NaCl, whose public half is checked', async () => {
    const key = await privateKeyOf('ed25519')
    const forms = (half) => [
      der(0x30, '020101300506032b6570', der(4, der(4, key.toRaw())), der(0x81, '00', half)),
      Buffer.concat([key.toRaw(), half]),
    ]
    for (const form of forms(key.publicKey.toRaw())) {
      expect((await parsePrivateKey(form, { type: 'ed25519' })).toPem()).toBe(privatePem('ed25519'))
    }
    for (const form of forms((await parsePublicKey(ownSample('ssh-locked.pub'))).toRaw())) {
      await expectRefusal(() => parsePrivateKey(form, { type: 'ed25519' }), 'invalid_key', /does not belong/)
    }
  })

  test.each([
    ['on one line after quoting', (json) => json.replace(/^/gm, '> ').replaceAll('\n', ' ')],
    ['wrapped inside a value', (json) => json.replace(/[\w-]{30}/g, '$&\r\n> ')],
    ['in a string in a string', (json) => JSON.stringify(JSON.stringify(json))],
    ['with continued lines', (json) => json.replaceAll('\n', ' \\\n')],
    ['with curly quotes', (json) => json.replace(/"([^"]*)"/g, '\u201c$1\u201d')],
    [
      'with such characters in a name',
      (json) => JSON.stringify({ ...JSON.parse(json), kid: 'a"b\\n \u201cc\u201d >\n' }),
    ],
  ])('a JWK %s', async (_, save) => {
    const text = save(JSON.stringify(sampleJson('inputs/jwk.json'), null, 2))
    expect((await parsePrivateKey(text)).toPem()).toBe(privatePem('p256'))
  })

  test('a JWK Set with one key', async () => {
    expect((await parsePrivateKey({ keys: [sampleJson('inputs/jwk.json')] })).toPem()).toBe(privatePem('p256'))
  })

  test('an RSA did:key that holds a whole SPKI', async () => {
    const { base58 } = await import('@scure/base')
    const bytes = Uint8Array.of(0x85, 0x24, ...(await publicKeyOf('rsa')).toSpki())
    expect((await parsePublicKey(`did:key:z${base58.encode(bytes)}`)).toPem()).toBe(publicPem('rsa'))
  })

  test('a raw key that looks like something else', async () => {
    expect((await parsePrivateKey('z'.repeat(64), { type: 'p384' })).toRaw()).toEqual(
      new Uint8Array(Buffer.from('z'.repeat(64), 'base64')),
    )
    const seed = encode(device()).slice(0, 32)
    expect((await parsePrivateKey(seed, { type: 'ed25519' })).toRaw()).toEqual(seed)
  })

  test('an SSH line with options, or wrapped, but not cut', async () => {
    const line = ownSample('ssh-locked.pub')
    const { fingerprint } = await parsePublicKey(line)
    for (const text of [`command="ls",no-pty ${line}`, line.replace(/.{30}/g, '$&\n'), line + line]) {
      expect((await parsePublicKey(text)).fingerprint).toBe(fingerprint)
    }
    await expectRefusal(() => parsePublicKey(`${line.slice(0, 60)} me@host`), 'invalid_key', /damaged/)
  })
})

describe('the wrong input is refused with what it is', () => {
  const pem = {
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  }
  const generated = (type, options) => generateKeyPairSync(type, { ...pem, ...options }).privateKey
  const jwk = (type) => createPrivateKey(privatePem(type)).export({ format: 'jwk' })

  test.each([
    ['a public key', () => sample('inputs/public.key'), 'invalid_key', /is a public key/],
    [
      'a public key under a private label',
      () => publicPem('rsa').replaceAll('PUBLIC', 'PRIVATE'),
      'invalid_key',
      /is a public key/,
    ],
    ['an SSH line', () => ownSample('ssh-locked.pub'), 'invalid_key', /is a public key/],
    ['a certificate', () => sample('inputs/der.cer'), 'invalid_key', /is a certificate,/],
    ['a request', () => sample('inputs/request.csr'), 'invalid_key', /signing request/],
    ['PKCS#12', () => sample('inputs/modern.p12'), 'invalid_key', /PKCS#12/],
    [
      'parameters',
      () => sampleText('inputs/ec-parameters.key').split(/(?=-----BEGIN)/)[0],
      'invalid_key',
      /parameters/,
    ],
    ['a container', () => encode(device()), 'invalid_key', /ERAF container/],
    ['armor', () => armor(device()), 'invalid_key', /ERAF container/],
    ['a secret key', () => formatSecretKey(generateSecretKey()), 'invalid_key', /secret key/],
    ['a symmetric JWK', () => ({ kty: 'oct', k: 'AAAA' }), 'invalid_key', /symmetric/],
    ['PuTTY', () => 'PuTTY-User-Key-File-3: ssh-ed25519\nEncryption: none\n', 'invalid_key', /puttygen/],
    ['a JWK with a stray comma', () => sampleText('inputs/jwk.json').replace('}', ',}'), 'invalid_key', /valid JSON/],
    ['other JSON', () => '{ "name": "x" }', 'invalid_key', /no `kty`/],
    ['nothing', () => '', 'invalid_key', /empty/],
    ['raw bytes with no type', () => new Uint8Array(32).fill(200), 'invalid_key', /type of a raw key/],
    ['a lost end', () => privatePem('rsa').slice(0, 900), 'truncated', /END/],
    ['a lost start', () => privatePem('rsa').slice(40), 'truncated', /BEGIN/],
    ['a lost line', () => privatePem('rsa').split('\n').toSpliced(3, 1).join('\n'), 'invalid_key', /damaged/],
    ['a stray character', () => privatePem('rsa').replace('MII', 'M*I'), 'malformed', /base64/],
    ['two keys', () => privatePem('p256') + privatePem('p384'), 'invalid_key', /ambiguous/],
    ['Ed448', () => generated('ed448'), 'unsupported', /unknown type/],
    ['a small RSA key', () => generated('rsa', { modulusLength: 1024 }), 'invalid_key', /1024 bits/],
    ['an RSA-PSS key', () => generated('rsa-pss', { modulusLength: 1024 }), 'unsupported', /RSA-PSS/],
    [
      'an explicit curve that we do not have',
      () => generated('ec', { namedCurve: 'brainpoolP256r1', paramEncoding: 'explicit' }),
      'unsupported',
      /explicit curve parameters/,
    ],
    ['an RSA JWK with more primes', () => ({ ...jwk('rsa'), oth: [] }), 'unsupported', /primes/],
    ['a zero scalar', () => ({ ...jwk('p256'), d: 'AA' }), 'invalid_key', /not a valid p256/],
    ['a number', () => 7, 'invalid_argument', /not a key/],
    ['undefined', () => undefined, 'invalid_argument', /not a key/],
  ])('%s', (_, input, code, pattern) => expectRefusal(() => parsePrivateKey(input()), code, pattern))

  test.each(['d', 'p', 'q', 'dp', 'dq', 'qi'])('an RSA key with a damaged %s', (name) =>
    expectRefusal(
      () => parsePrivateKey({ ...jwk('rsa'), [name]: jwk('rsa')[name].slice(4) }),
      'invalid_key',
      /damaged/,
    ),
  )

  test('two public keys, two leaves, or a key beside a certificate that is not its own', async () => {
    const leaf = sampleText('pki/p256.crt')
    for (const text of [
      publicPem('p256') + publicPem('rsa'),
      leaf + sampleText('pki/rsa.crt'),
      leaf + privatePem('rsa'),
    ]) {
      await expectRefusal(() => parsePublicKey(text), 'invalid_key', /ambiguous/)
    }
  })

  test("a damaged leaf, whose issuer's key must not stand in for it", async () => {
    const leaf = sampleText('pki/p256.crt').split('\n').toSpliced(2, 1).join('\n')
    await expectRefusal(() => parsePublicKey(leaf + sampleText('pki/issuing.crt')), 'invalid_key', /damaged/)
  })

  test('a key of another type than the one asked for', () =>
    expectRefusal(() => parsePrivateKey(privatePem('ed25519'), { type: 'p384' }), 'invalid_key', /ed25519/))
})

describe.each([
  ['PKCS#8', sampleText('inputs/encrypted.key'), passphraseOf('encrypted.key')],
  ['Proc-Type', sampleText('inputs/proc-type.key'), passphraseOf('proc-type.key')],
  ['OpenSSH', ownSample('ssh-locked'), 'correct horse'],
])('the passphrase of %s', (_, text, passphrase) => {
  test('is required, must be right, and its prompt may fail', async () => {
    expect((await parsePrivateKey(text, { passphrase: async () => passphrase })).canSign).toBe(true)
    await expectRefusal(() => parsePrivateKey(text), 'passphrase_required')
    await expectRefusal(() => parsePrivateKey(text, { passphrase: 7 }), 'invalid_argument')
    for (const wrong of ['', 'wröng'])
      await expectRefusal(() => parsePrivateKey(text, { passphrase: wrong }), 'wrong_passphrase')
    const cancelled = new Error('Cancelled.')
    expect(await refusal(() => parsePrivateKey(text, { passphrase: () => Promise.reject(cancelled) }))).toBe(cancelled)
  })
})

test('a wrong passphrase that leaves valid padding is still a wrong passphrase', async () => {
  // About one in 256 does.
  const text = createPrivateKey(privatePem('p256')).export({
    type: 'sec1',
    format: 'pem',
    cipher: 'aes-128-cbc',
    passphrase: 'x',
  })
  for (let i = 0; i < 2000; i++) {
    expect((await refusal(() => parsePrivateKey(text, { passphrase: `${i}` }))).code).toBe('wrong_passphrase')
  }
})

test.each(['rc2-40', 'rc2-128', '3des', '2des'])("PKCS#12's %s, with an accent typed either way", async (cipher) => {
  for (const passphrase of ['p\u00e4ssword', 'pa\u0308ssword']) {
    const onProgress = vi.fn()
    const key = await parsePrivateKey(ownSample(`pkcs12-${cipher}.pem`), { passphrase, onProgress })
    expect(key.toPem()).toBe(privatePem('p256'))
    expect(onProgress).toHaveBeenLastCalledWith(1)
  }
})

describe('PEM', () => {
  test('gives labels, headers and bytes in order', () => {
    const blocks = readPem(sampleText('inputs/proc-type.key') + writePem('X509 CRL', Uint8Array.of(1, 2)))
    expect(blocks.map(({ label }) => label)).toEqual(['RSA PRIVATE KEY', 'X509 CRL'])
    expect(blocks[0].headers).toEqual({
      'Proc-Type': '4,ENCRYPTED',
      'DEK-Info': expect.stringMatching(/^AES-128-CBC,\w{32}$/),
    })
    expect(blocks[1].der).toEqual(Uint8Array.of(1, 2))
  })

  test('finds nothing in other input, and writes no odd label', async () => {
    for (const input of ['', 'THE END', 'AAAA', sample('inputs/der.cer')]) expect(readPem(input)).toEqual([])
    await expectRefusal(() => writePem('A-----\n', new Uint8Array(1)), 'invalid_argument')
  })
})

test.each([
  ['a mention of BEGIN', (pem) => `It starts with -----BEGIN PUBLIC KEY----- as usual:\n\n${pem}`],
  ['a mention of both lines', (pem) => `${pem}\nCopy from "-----BEGIN PUBLIC KEY-----" to "-----END PUBLIC KEY-----".`],
  ['a reply that quotes it', (pem) => `Here: ${pem}\n${pem.replace(/^/gm, '> ')}`],
])('a key is read from a mail with %s', async (_, mail) => {
  const pem = sampleText('pki/p256.pub')
  expect((await parsePublicKey(mail(pem))).toPem()).toBe(pem)
})
