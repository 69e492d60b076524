import { inspect } from 'node:util'
import { ErafError } from '@eraf/core'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { pbeDecrypt, pbeEncrypt, pkcs12Kdf } from '@eraf/keys/pbe'
import { readPem, writePem } from '@eraf/keys/pem'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { sample, sampleText } from '../../../testdata/index.js'
import { der, expectRefusal, ownSample, privateKeyOf, privatePem, publicPem, TYPES } from './fixtures.js'

const SETTINGS = { seed: 20_260_101, numRuns: 400 }
const derOf = (text) => readPem(text).at(-1).der
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })), { minLength: 1, maxLength: 3 })

function mutate(bytes, changes) {
  const edited = [...bytes]
  for (const [at, removed, inserted] of changes) edited.splice(at % edited.length, removed, ...inserted)
  return Uint8Array.from(edited)
}

/** The result, or `undefined` after a refusal that is an ErafError and quotes nothing. */
async function resultOf(call) {
  try {
    return await call()
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    expect(error.cause).toBeUndefined()
    expect(inspect(error.message)).not.toMatch(/[\w+/]{30}/)
    return undefined
  }
}

describe('every reader gives a working key or an ErafError', () => {
  const texts = [
    ...TYPES.flatMap((type) => [privatePem(type), publicPem(type)]),
    ...['openssh.key', 'pkcs1.key', 'ec-parameters.key', 'encrypted.key', 'proc-type.key', 'request.csr'].map((name) =>
      sampleText(`inputs/${name}`),
    ),
    sampleText('pki/p256.crt'),
  ]
  const binary = [...texts.map(derOf), sample('inputs/chain.p7b')]
  const others = [sampleText('inputs/jwk.json'), ownSample('ssh-locked.pub')]

  async function check(input, options) {
    const key = await resultOf(() => parsePrivateKey(input, options))
    const publicKey = await resultOf(() => parsePublicKey(input, options))
    if (publicKey) await resultOf(() => publicKey.encapsulate())
    if (!key) return
    const { secret, params } = await key.publicKey.encapsulate()
    expect([...(await key.decapsulate(params))]).toEqual([...secret])
  }

  test('damaged binary', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...binary), edits, (bytes, changes) => check(mutate(bytes, changes))),
      { ...SETTINGS, numRuns: 800 },
    ))

  test('damaged text', async () => {
    const did = (await privateKeyOf('p256')).publicKey.toDid()
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...texts, ...others, did), edits, (text, changes) =>
        check(mutate(Buffer.from(text), changes)),
      ),
      SETTINGS,
    )
  })

  test('any bytes as a raw key', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 70, size: 'max' }), fc.constantFrom(...TYPES), (bytes, type) =>
        check(bytes, { type }),
      ),
      SETTINGS,
    ))

  test('a JWK with any value in any member', async () => {
    const jwks = await Promise.all(TYPES.map(async (type) => (await privateKeyOf(type)).toJwk()))
    const names = fc.constantFrom('kty', 'crv', 'alg', 'x', 'y', 'd', 'n', 'e', 'p', 'oth', 'pub', 'priv', 'keys')
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...jwks),
        names,
        fc.oneof(fc.jsonValue(), fc.base64String()),
        (jwk, name, value) => check({ ...jwk, [name]: value }),
      ),
      { ...SETTINGS, numRuns: 80 },
    )
  })

  test('damaged parameters of password-based encryption', async () => {
    const { algorithm, ciphertext } = await pbeEncrypt(new Uint8Array(20), 'pw', { iterations: 1000 })
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        await resultOf(() => pbeDecrypt(mutate(algorithm, changes), ciphertext, 'pw'))
      }),
      SETTINGS,
    )
  })
})

test.each(['pkcs1.key', 'ec-parameters.key', 'openssh.key'])(
  'no flipped bit or cut turns %s into another key',
  async (name) => {
    const bytes = derOf(sampleText(`inputs/${name}`))
    const original = await parsePrivateKey(bytes)
    for (let i = 0; i < bytes.length; i++) {
      const key = await resultOf(() => parsePrivateKey(bytes.with(i, bytes[i] ^ (1 << (i % 8)))))
      if (key) expect(key.toPem()).toBe(original.toPem())
      expect(await resultOf(() => parsePrivateKey(bytes.subarray(0, i)))).toBeUndefined()
    }
  },
)

test('PEM keeps any bytes, whatever space is put between them', () =>
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 200 }),
      fc.constantFrom('\n', '\r\n', ' ', '\\n', '\n> ', ''),
      (bytes, space) => {
        const blocks = readPem(writePem('TEST DATA', bytes).repeat(2).replaceAll('\n', space))
        expect(blocks).toEqual(Array(2).fill({ label: 'TEST DATA', headers: {}, der: bytes }))
      },
    ),
    SETTINGS,
  ))

describe('limits', () => {
  const pbes2 = (kdf) =>
    der(0x30, '06092a864886f70d01050d', der(0x30, kdf, der(0x30, '060960864801650304012a', der(4, '00'.repeat(16)))))
  const salt = der(4, '00'.repeat(8))
  const scrypt = (...numbers) =>
    pbes2(der(0x30, '06092b06010401da47040b', der(0x30, salt, ...numbers.map((hex) => der(2, hex)))))
  const pbkdf2 = (count) => pbes2(der(0x30, '06092a864886f70d01050c', der(0x30, salt, der(2, count))))
  const encrypted = (algorithm) => der(0x30, algorithm, der(4, '00'.repeat(32)))
  const sshRounds = () => {
    const bytes = Buffer.from(derOf(ownSample('ssh-locked')))
    bytes.writeUInt32BE(1025, bytes.indexOf('bcrypt') + 6 + 4 + 4 + 16)
    return bytes
  }

  test.each([
    ['PBKDF2', encrypted(pbkdf2('00989681'))],
    ['PBKDF2, past any number', encrypted(pbkdf2('7f'.repeat(200)))],
    ["scrypt's memory", encrypted(scrypt('080000', '08', '01'))],
    ["scrypt's time", encrypted(scrypt('4000', '08', '41'))],
    ["scrypt's blocks", encrypted(scrypt('02', '01', '100000'))],
    ['PKCS#12', encrypted(der(0x30, '060a2a864886f70d010c0103', der(0x30, salt, der(2, '0f4241'))))],
    ['bcrypt', sshRounds()],
  ])('the cost of %s is checked before the passphrase is asked for', async (_, input) => {
    const passphrase = vi.fn()
    await expectRefusal(() => parsePrivateKey(input, { passphrase }), 'cost_too_high')
    expect(passphrase).not.toHaveBeenCalled()
  })

  test('the same limits hold for direct callers', async () => {
    await expectRefusal(() => pkcs12Kdf('SHA-1', '', new Uint8Array(8), 1_000_001, 3, 20), 'cost_too_high')
    await expectRefusal(() => pbeEncrypt(new Uint8Array(1), 'pw', { iterations: 10_000_001 }), 'invalid_argument')
  })

  test('sizes', async () => {
    await expectRefusal(() => parsePublicKey(publicPem('p256').padEnd(2 ** 20 + 1)), 'too_large')
    expect((await parsePublicKey(publicPem('p256').padEnd(2 ** 20))).type).toBe('p256')
    await expectRefusal(() => readPem(new Uint8Array(8 * 2 ** 20 + 1)), 'too_large')
    await expectRefusal(() => readPem(writePem('A', Uint8Array.of(1)).repeat(4097)), 'too_large')
    const n = Buffer.alloc(2049, 255).toString('base64url')
    await expectRefusal(() => parsePublicKey({ kty: 'RSA', n, e: 'AQAB' }), 'invalid_key', /16392 bits/)
  })

  // Quadratic work on any of these would run far past the test's time limit.
  test.each([
    '-',
    ' ',
    '\\',
    '{',
    '[',
    'z',
    '00',
    '0\u0080',
    '-BEGIN ',
    '-----BEGIN A',
    'ssh-',
    'ssh-rsa AAAA ',
    'A:\n',
    '>',
  ])('a megabyte of %j is refused', async (piece) => {
    const flood = piece.repeat((2 ** 20 - 100) / piece.length)
    for (const text of [flood, `{${flood}}`, `-----BEGIN PUBLIC KEY-----${flood}-----END PUBLIC KEY-----`]) {
      expect(await resultOf(() => parsePublicKey(Buffer.from(text, 'latin1')))).toBeUndefined()
    }
  })
})
