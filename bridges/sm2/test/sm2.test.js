import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { Container, inspect, seal } from '@eraf/core'
import { generateKey, parsePrivateKey, parsePublicKey, sign, verifyDigest } from '@eraf/keys'
import { children, integer, octets, parse, sequence, unsigned } from '@eraf/keys/der'
import { sm2Decrypt, sm2Encrypt, sm3 } from '@eraf/sm2'
import '@eraf/sm2/register'
import { describe, expect, test } from 'vitest'
import { workspace } from '../../../packages/cli/test/harness.js'
import { device, expectRefusal, hasTool, run } from '../../../packages/keys/test/fixtures.js'
import { keyTypeSuite } from '../../../packages/keys/test/key-type-suite.js'
import { fromHex, sampleText, toHex } from '../../../testdata/index.js'

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8')
const vectors = JSON.parse(sample('vectors.json'))
// OpenSSL wrote both.
const [privatePem, publicPem] = [sample('sm2.key'), sample('sm2.pub')]
const [SM2, DER] = [{ type: 'sm2' }, { encoding: 'der' }]

describe('as a key type', () => keyTypeSuite({ type: 'sm2', privatePem, publicPem, algorithm: 'SM2', isInJose: false }))

describe("Go's values", () => {
  const holds = async ({ publicKey, message, signatureDer }) =>
    (await parsePublicKey(publicKey, SM2)).verifyMessage(fromHex(message), fromHex(signatureDer), DER)

  test.each(vectors.sm3)('SM3 %#', ({ message, digest }) => expect(toHex(sm3(fromHex(message)))).toBe(digest))

  test.each(vectors.keyFiles)('key files %#', async ({ privateKey, publicKey, pkcs8, spki }) => {
    const key = await parsePrivateKey(fromHex(pkcs8))
    expect([key.toRaw(), key.publicKey.toRaw(), key.publicKey.toSpki()].map(toHex)).toEqual([
      privateKey,
      publicKey,
      spki,
    ])
    expect((await parsePublicKey(fromHex(spki))).equals(key.publicKey)).toBe(true)
  })

  test.each(vectors.signatures)('signature %#', async (vector) => {
    expect(await holds(vector)).toBe(true)
    expect(toHex((await parsePublicKey(vector.palletPublicKey, SM2)).toRaw())).toBe(vector.publicKey)
    const key = await parsePrivateKey(vector.privateKey, SM2)
    await verifyDigest(sm3(fromHex(vector.za + vector.message)), await key.signMessage(fromHex(vector.message)), key)
  })

  test.each(vectors.signaturesRefused)('a signature is refused: $why', async (vector) => {
    expect(await holds(vector)).toBe(false)
    const { za } = vectors.signatures.find(({ publicKey }) => publicKey === vector.publicKey)
    const [digest, key] = [sm3(fromHex(za + vector.message)), await parsePublicKey(vector.publicKey, SM2)]
    await expectRefusal(() => verifyDigest(digest, fromHex(vector.signatureDer), key, DER), 'bad_signature')
  })

  test.each(vectors.shortY)('a signature that hashed a shortened y does not hold', async (vector) => {
    expect(await holds(vector)).toBe(false)
  })

  test.each(vectors.encryption)('encryption %#', async ({ privateKey, plaintext, ciphertext }) => {
    expect(toHex(await sm2Decrypt(fromHex(ciphertext), fromHex(privateKey)))).toBe(plaintext)
  })

  test.each(vectors.encryptionRefused)('a value is refused: $why', async ({ privateKey, ciphertext }) => {
    await expectRefusal(() => sm2Decrypt(fromHex(ciphertext), privateKey), 'authentication_failed')
  })
})

test('slots and signatures have the stated IDs and forms', async () => {
  const key = await parsePrivateKey(privatePem)
  const [slot] = inspect(await seal(device(), { to: [key.publicKey] })).recipients
  expect(slot).toMatchObject({ kind: 4, hint: toHex(key.publicKey.id) })
  const { secret, params } = await key.publicKey.encapsulate()
  expect([secret.length, await sm2Decrypt(params, key)]).toEqual([32, secret])
  const signature = (await sign(device(), key)).get('signature')
  expect([toHex(signature.subarray(4, 6)), signature.length]).toEqual(['7f01', 14 + 64])
})

test('refuses what SM2 cannot do', async () => {
  const key = await parsePrivateKey(privatePem)
  const lastButOne = 'fffffffeffffffffffffffffffffffff7203df6b21c6052b53bbf40939d54122'
  await expectRefusal(() => parsePrivateKey(lastButOne, SM2), 'invalid_key')
  await expectRefusal(() => sm2Encrypt('', key), 'invalid_argument')
  await expectRefusal(() => sm2Encrypt(new Uint8Array(2 ** 20 + 1), key), 'too_large')
  await expectRefusal(() => sm2Encrypt('a', sampleText('pki/p256.pub')), 'invalid_key')
  await expectRefusal(() => sm2Decrypt(new Uint8Array(99), sampleText('pki/p256.key')), 'invalid_key')
  await expectRefusal(() => key.signMessage('m', { hash: 'SHA-256' }), 'invalid_argument')
  const container = new Container({ privateKey: privatePem })
  expect(toHex(await sm2Decrypt(await sm2Encrypt('a', container), container))).toBe('61')
})

describe.skipIf(!hasTool('openssl'))('OpenSSL', () => {
  async function withKey() {
    const [space, { privateKey: key }] = [workspace(), await generateKey('sm2')]
    space.write('key', key.toPem())
    space.write('pub', key.publicKey.toPem())
    space.write('message', 'hello')
    return { ...space, key, openssl: (line) => run('openssl', line.split(' '), { cwd: space.cwd }) }
  }

  test('reads our keys and verifies our signatures, and we its', async () => {
    const { key, write, openssl } = await withKey()
    const how = '-in message -rawin -digest sm3 -pkeyopt distid:1234567812345678'
    write('signature', await key.signMessage('hello', DER))
    expect(`${openssl(`pkeyutl -verify -pubin -inkey pub -sigfile signature ${how}`)}`).toContain('Successfully')
    expect(await key.publicKey.verifyMessage('hello', openssl(`pkeyutl -sign -inkey key ${how}`), DER)).toBe(true)
    for (const line of ['ec -in key', 'pkcs8 -topk8 -in key -passout pass:pw']) {
      expect((await parsePrivateKey(openssl(line), { passphrase: 'pw' })).equals(key)).toBe(true)
    }
    expect((await parsePrivateKey(openssl('ecparam -genkey -name SM2'))).type).toBe('sm2')
  })

  test('decrypts our values, and we its, once their ASN.1 is put on or taken off', async () => {
    const { key, write, openssl } = await withKey()
    const ours = await sm2Encrypt('hello', key)
    const part = (from, to) => ours.subarray(from, to)
    write('value', sequence(integer(part(1, 33)), integer(part(33, 65)), octets(part(65, 97)), octets(part(97))))
    expect(`${openssl('pkeyutl -decrypt -inkey key -in value')}`).toBe('hello')
    const [x, y, check, body] = children(parse(openssl('pkeyutl -encrypt -pubin -inkey pub -in message')))
    const point = [x, y].map((number) => toHex(unsigned(number)).padStart(64, '0')).join('')
    const theirs = fromHex(`04${point}${toHex(check.content)}${toHex(body.content)}`)
    expect(Buffer.from(await sm2Decrypt(theirs, key)).toString()).toBe('hello')
  })
})

test('works as a plug-in of the command', () => {
  const { ok, path } = workspace()
  const withPlugin = (line, plugin = '@eraf/sm2/register') =>
    ok([...line.split(' ').map((word) => word.replace(/^\.\/(.*)/, (_, name) => path(name))), '--plugin', plugin], {
      cwd: fileURLToPath(new URL('.', import.meta.url)),
    })
  withPlugin('keygen --type sm2 -o ./own.key', '@eraf/sm2')
  withPlugin('create --username ada --to ./own.key -o ./a.eraf')
  withPlugin('sign ./a.eraf --key ./own.key --signer ./own.key')
  withPlugin('verify ./a.eraf --key ./own.key --signer ./own.key')
  expect(withPlugin('get ./a.eraf username --key ./own.key')).toBe('ada')
})
