import { createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { Container, encode, formatSecretKey, generateSecretKey } from '@eraf/core'
import {
  parseIdentity,
  parsePrivateKey,
  parsePublicKey,
  parseRecipient,
  parseRecipients,
  readsAsOtherKey,
  toOpenSsh,
} from '@eraf/keys'
import { foreignFile, privateKeyAmong, publicKeyAmong, readParts, spkiOfPrivateKey, wipeParts } from '@eraf/keys/parts'
import { readPem, writePem } from '@eraf/keys/pem'
import { describe, expect, test } from 'vitest'
import { fromHex, sample, samplePath, sampleText, scratchFolder } from '../../../testdata/index.js'
import {
  der,
  ECDSA,
  expectRefusal,
  hasTool,
  ownSample,
  privateKeyOf,
  privatePem,
  publicKeyOf,
  publicPem,
  run,
  TYPES,
} from './fixtures.js'

const [leaf, issuing] = ['p256', 'issuing'].map((name) => sampleText(`pki/${name}.crt`))
const derOf = (text) => readPem(text)[0].der
const placed = (file) => readParts(file).map(({ kind, where }) => `${kind} at ${where}`)

describe('the parts of a file', () => {
  const name = der(0x30)
  const crl = der(0x30, der(0x30, '020101', name, name, der(0x17, Buffer.from('260101000000Z'))), name, '030100')

  test('say what they are and where they stood, whatever their label', () => {
    const pieces = [
      ['certificate', leaf],
      ['privateKey', writePem('CERTIFICATE', derOf(privatePem('p256')))],
      ['encryptedKey', sampleText('inputs/proc-type.key')],
      ['publicKey', publicPem('rsa')],
      ['request', sampleText('inputs/request.csr')],
      ['crl', writePem('DATA', crl)],
      ['pkcs12', writePem('PKCS12', sample('inputs/modern.p12'))],
      ['other', '-----BEGIN OpenVPN Static key V1-----\n00ff\n-----END OpenVPN Static key V1-----\n'],
      ['publicKey', ownSample('ssh-locked.pub')],
      ['secretKey', formatSecretKey(generateSecretKey())],
    ]
    const before = (i) => pieces.slice(0, i).reduce((text, [, piece]) => text + piece, '')
    expect(placed(before(pieces.length))).toEqual(
      pieces.map(([kind], i) => `${kind} at line ${before(i).split('\n').length}`),
    )
  })

  test('of joined DER and of PKCS#7 are apart from the input, and can be wiped', () => {
    const signedData = der(0x30, '020101', der(0xa0, derOf(leaf)), der(0xa1, crl))
    const file = Buffer.concat([derOf(issuing), der(0x30, '06092a864886f70d010702', der(0xa0, signedData))])
    const second = `byte ${derOf(issuing).length}`
    expect(placed(file)).toEqual(['certificate at byte 0', `certificate at ${second}`, `crl at ${second}`])
    const parts = readParts(file)
    file.fill(1)
    expect(parts[1].bytes).toEqual(derOf(leaf))
    wipeParts(parts)
    expect(parts.some(({ bytes }) => bytes.some(Boolean))).toBe(false)
  })

  test.each([...TYPES.map((type) => `pki/${type}.key`), 'inputs/openssh.key'])('%s can be read twice', async (name) => {
    const [parts, expected] = [readParts(sample(name)), await parsePrivateKey(sample(name))]
    for (const _ of ['first', 'second']) {
      expect((await publicKeyAmong(parts)).equals(expected.publicKey)).toBe(true)
      expect((await privateKeyAmong(parts)).toPem()).toBe(expected.toPem())
    }
  })

  test("include a JWK's chain, which must be for its key", async () => {
    const x5c = [leaf, issuing].map((pem) => Buffer.from(derOf(pem)).toString('base64'))
    const [own, other] = [await publicKeyOf('p256'), await publicKeyOf('p384')]
    const jwk = { ...own.toJwk(), x5c }
    expect(placed(JSON.stringify(jwk))).toEqual([
      'publicKey at the JWK',
      'certificate at x5c[0]',
      'certificate at x5c[1]',
    ])
    for (const each of [jwk, { ...jwk, x5c: ['...'] }]) expect((await parsePublicKey(each)).equals(own)).toBe(true)
    await expectRefusal(() => parsePublicKey({ ...other.toJwk(), x5c }), 'invalid_key', /ambiguous/)
  })

  test('tell whether a file would be read as another key', async () => {
    const [own, other] = [await publicKeyOf('p256'), await parsePublicKey(issuing)].map((key) => key.toSpki())
    for (const file of [issuing + leaf, encode(new Container({ certificate: issuing + leaf }))]) {
      expect([own, other].map((spki) => readsAsOtherKey(file, spki))).toEqual([false, true])
    }
    expect(readsAsOtherKey(`# ${leaf.replaceAll('\n', ' ')}\n${formatSecretKey(generateSecretKey())}`, own)).toBe(true)
  })
})

describe('a file that is not read is refused as what it is, even with a key inside', () => {
  const key = privatePem('p256')
  test.each([
    ['ZIP archive', Buffer.concat([fromHex('504b03040a00'), Buffer.from(key)])],
    ['gzip archive', gzipSync(key)],
    ['CSV', 'name,username,password\r\nbank,ann,hunter2\r\n'],
    ['CSV', Buffer.from(`\ufeff"Name";"Schlüssel"\r\n"a";"${key}"\r\n`, 'utf16le')],
    ['CSV', `Exported devices\n\ngateway-7,"${key}"\n`],
    ['GPG', '-----BEGIN PGP PRIVATE KEY BLOCK-----\n\nlFgEZQ==\n=abcd\n-----END PGP PRIVATE KEY BLOCK-----\n'],
    ['GPG', fromHex(`9833046500000016092b06010401da470f01${'11'.repeat(35)}`)],
    ['GPG', fromHex(`95039804650000000108${'11'.repeat(90)}`)],
    ['git conflict markers', `<<<<<<< HEAD\n${key}=======\n>>>>>>> theirs\n`],
    ['git conflict markers', `${key}=======\r\n${leaf}>>>>>>> theirs\r\n`],
    ['encrypted with age', 'age-encryption.org/v1\n-> scrypt AAAA 18\n'],
  ])('%s %#', async (what, file) => {
    expect(foreignFile(file).what).toContain(what)
    for (const parse of [parsePrivateKey, parsePublicKey, parseIdentity, parseRecipient, parseRecipients]) {
      await expectRefusal(() => parse(file), 'invalid_key', new RegExp(what))
    }
  })

  test.each([
    `Hello, Ann\nHere it is, finally\n${key}`,
    `Title\n=======\n${key}`,
    JSON.stringify(['a', key]),
    `keys = [\n\t${JSON.stringify(key)}]`,
  ])('other text is not taken for one: %#', async (file) => {
    expect(foreignFile(file)).toBeUndefined()
    expect((await parsePrivateKey(file)).toPem()).toBe(key)
  })
})

describe('keys as other programs write them', () => {
  test.each(TYPES)('a %s public key in DER is a recipient', async (type) => {
    for (const file of [derOf(publicPem(type)), Buffer.from(derOf(publicPem(type))).toString('base64')]) {
      expect((await parseRecipient(file)).toPem()).toBe(publicPem(type))
    }
  })

  test.each(['dp dq qi', 'qi', 'p dp dq qi', 'q', 'p q dp dq qi'])('an RSA JWK without %s', async (names) => {
    const jwk = createPrivateKey(privatePem('rsa')).export({ format: 'jwk' })
    for (const name of names.split(' ')) delete jwk[name]
    expect((await parsePrivateKey(JSON.stringify(jwk))).toPem()).toBe(privatePem('rsa'))
    for (const d of [jwk.d.slice(4), '', 'AQ']) await expectRefusal(() => parsePrivateKey({ ...jwk, d }), 'invalid_key')
  })

  test('an explicit curve with another generator is not the named one', async () => {
    const { publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256', paramEncoding: 'explicit' })
    const spki = publicKey.export({ type: 'spki', format: 'der' })
    expect((await parsePublicKey(spki)).type).toBe('p256')
    spki.set((await publicKeyOf('p256')).toRaw(), spki.indexOf('046b17d1f2', 'hex'))
    await expectRefusal(() => parsePublicKey(spki), 'unsupported', /explicit curve parameters/)
  })

  test('a container or a certificate object stands for its key', async () => {
    const container = new Container({ privateKey: privatePem('p256') })
    expect((await parsePrivateKey(container)).toPem()).toBe(privatePem('p256'))
    for (const given of [container, new Container({ certificate: leaf }), { der: derOf(leaf), publicKey() {} }]) {
      expect((await parsePublicKey(given)).toPem()).toBe(publicPem('p256'))
    }
    await expectRefusal(() => parsePrivateKey(new Container({ certificate: leaf })), 'no_private_key')
  })

  describe.skipIf(!hasTool('openssl'))('by OpenSSL', () => {
    const openssl = (type, line) => run('openssl', [...line.split(' '), '-in', samplePath(`pki/${type}.key`)])

    test.each(ECDSA)('%s with its curve spelt out', async (type) => {
      for (const form of ['compressed', 'uncompressed -no_public']) {
        const sec1 = openssl(type, `ec -param_enc explicit -conv_form ${form}`)
        expect((await parsePrivateKey(sec1)).toPem()).toBe(privatePem(type))
        const spki = createPublicKey(sec1).export({ type: 'spki', format: 'der' })
        expect((await parseRecipient(spki)).toPem()).toBe(publicPem(type))
      }
    })

    test.each(['MD5-DES', 'SHA1-DES', 'MD5-RC2-64', 'SHA1-RC2-64'])('PBES1 with %s', async (scheme) => {
      const file = openssl(
        'p256',
        `pkcs8 -topk8 -v1 PBE-${scheme} -passout pass:wörds -provider legacy -provider default`,
      )
      expect((await parsePrivateKey(file, { passphrase: 'wörds' })).toPem()).toBe(privatePem('p256'))
      await expectRefusal(() => parsePrivateKey(file, { passphrase: 'other' }), 'wrong_passphrase')
    })
  })
})

describe('toOpenSsh', () => {
  test.skipIf(!hasTool('ssh-keygen')).each([['ed25519'], ['p256'], ['p384'], ['p521'], ['rsa'], ['ed25519', 'wörds']])(
    'ssh-keygen reads %s, and signs with it',
    async (type, passphrase) => {
      const path = join(scratchFolder(), 'id')
      writeFileSync(path, await toOpenSsh(await privateKeyOf(type), { passphrase, comment: 'ann' }), { mode: 0o600 })
      if (passphrase) expect(readParts(readFileSync(path))[0].kind).toBe('encryptedKey')
      run('ssh-keygen', ['-p', '-P', passphrase ?? '', '-N', '', '-f', path])
      expect((await parsePrivateKey(readFileSync(path))).toPem()).toBe(privatePem(type))
      expect(String(run('ssh-keygen', ['-y', '-f', path]))).toMatch(/ ann\n$/)
      writeFileSync(`${path}.sig`, run('ssh-keygen', ['-Y', 'sign', '-n', 'test', '-f', path], { input: 'text' }))
      const verdict = run('ssh-keygen', ['-Y', 'check-novalidate', '-n', 'test', '-s', `${path}.sig`], {
        input: 'text',
      })
      expect(String(verdict)).toMatch(/^Good/)
    },
  )

  test('encrypts also if the options inherit the passphrase', async () => {
    const file = await toOpenSsh(await privateKeyOf('ed25519'), Object.create({ passphrase: 'words' }))
    expect(readParts(file)[0].kind).toBe('encryptedKey')
  })

  test('refuses a type that OpenSSH lacks, and options that it cannot honour', async () => {
    for (const type of ['x25519', 'secp256k1', 'xwing']) {
      await expectRefusal(async () => toOpenSsh(await privateKeyOf(type)), 'unsupported', new RegExp(type))
    }
    for (const options of [{ passphrase: '' }, { comment: 'a\nb' }, { password: 'x' }, 'words']) {
      await expectRefusal(async () => toOpenSsh(await privateKeyOf('p256'), options), 'invalid_argument')
    }
  })
})

test.each(['rsa', 'p256', 'p521', 'secp256k1', 'ed25519', 'x25519'])(
  'the public half of a %s key is told without waiting, where the runtime or the file allows',
  (type) => {
    const [part] = readParts(sampleText(`pki/${type}.key`))
    const [{ bytes: spki }] = readParts(sampleText(`pki/${type}.pub`))
    const isKnown = process.env.ERAF_TEST_PATH !== 'portable' || !type.endsWith('25519')
    expect([spkiOfPrivateKey(part), spkiOfPrivateKey(part)]).toEqual(Array(2).fill(isKnown ? spki : undefined))
  },
)

test('base64 that spells the start of an age key by chance is not read line by line', () => {
  const body = [...Array(100_001).fill('A'.repeat(64)), 'age1'.padEnd(64, 'A')].join('\n')
  expect(readParts(`-----BEGIN DATA-----\n${body}\n-----END DATA-----\n`)).toHaveLength(1)
})
