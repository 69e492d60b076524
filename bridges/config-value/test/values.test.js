import { createDecipheriv, createPrivateKey, createPublicKey, generateKeyPairSync, privateDecrypt } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { decryptText, decryptValue, encryptValue, generateKey, parseKey } from '@eraf/config-value'
import { ErafError } from '@eraf/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hasShared, refusal, sampleText, sharedJson } from '../../../testdata/index.js'

const java = JSON.parse(readFileSync(new URL('samples/java.json', import.meta.url), 'utf8'))
const aes = java.values.find(({ name }) => name === 'AES-256')
const body = (text) => Buffer.from(text.slice(text.indexOf(':') + 1), 'base64')
const codeOf = async (call) => (await refusal(call)).code
const edited = (value, change) => `enc:${btoa(JSON.stringify({ ...JSON.parse(body(value)), ...change }))}`

describe('keys', () => {
  test('a new AES key has 32 random bytes', async () => {
    const [one, two] = [await (await generateKey()).export(), await (await generateKey('aes')).export()]
    expect(one).toMatch(/^AES:.{43}=$/)
    expect(one).not.toBe(two)
  })

  test('OpenSSL reads a new RSA pair, in both spellings', async () => {
    const key = await generateKey('rsa')
    const loaded = createPrivateKey({ key: body(await key.export()), format: 'der', type: 'pkcs8' })
    const half = (format) => createPublicKey(loaded).export({ format, type: 'spki' })
    expect(loaded.asymmetricKeyDetails.modulusLength).toBe(2048)
    expect(body(await key.publicKey.export())).toEqual(half('der'))
    const go = await key.publicKey.export({ spelling: 'go' })
    expect(body(go).toString()).toBe(half('pem').replaceAll('PUBLIC', 'RSA PUBLIC'))
    expect(await (await parseKey(go)).export()).toBe(await key.publicKey.export())
  })

  test('reads a private key without the NULL parameter, and legacy RSA: keys', async () => {
    const der = body(java.privateKey)
    const go = Buffer.concat([der.subarray(0, 20), der.subarray(22)])
    go.writeUInt16BE(go.length - 4, 2)
    go[8] = 0x0b
    expect(await (await parseKey(`RSA-PRIV:${go.toString('base64')}`)).export()).toBe(java.privateKey)
    expect((await parseKey(java.privateKey.replace('RSA-PRIV', 'RSA'))).type).toBe('rsa-private')
    expect((await parseKey(java.publicKey.replace('RSA-PUB', 'RSA'))).type).toBe('rsa-public')
  })

  test.each([
    ['a line end', `${aes.key}\r\n`],
    ['quotes', `"${aes.key}"`],
    ['a byte-order mark', Buffer.from(`\ufeff${aes.key}`)],
    ['UTF-16', Buffer.from(`\ufeff${aes.key}\r\n`, 'utf16le')],
  ])('reads a key file with %s', async (_, file) => expect(await (await parseKey(file)).export()).toBe(aes.key))

  test('refuses what is not a usable key', async () => {
    const der = (...settings) => generateKeyPairSync(...settings).publicKey.export({ format: 'der', type: 'spki' })
    const others = [der('rsa', { modulusLength: 1024 }), der('ed25519')].map(
      (key) => `RSA-PUB:${key.toString('base64')}`,
    )
    const swapped = java.publicKey.replace('PUB', 'PRIV')
    for (const key of ['', 'hunter2', 'AES:', 'AES:AAAA', 'AES:!', java.privateKey.slice(0, 501), swapped, ...others]) {
      expect(await codeOf(() => parseKey(key))).toBe('invalid_key')
    }
    expect(await codeOf(() => generateKey('des'))).toBe('invalid_argument')
    expect(await codeOf(() => parseKey())).toBe('invalid_argument')
  })

  test('a private key does not pass as a public one, nor a certificate as a key', async () => {
    const pem = createPrivateKey({ key: body(java.privateKey), format: 'der', type: 'pkcs8' }).export({
      format: 'pem',
      type: 'pkcs8',
    })
    const publicPem = createPublicKey(pem).export({ format: 'pem', type: 'spki' })
    const others = [pem, publicPem + pem, sampleText('pki/rsa.crt')].map((text) => `RSA-PUB:${btoa(text)}`)
    for (const key of [java.privateKey.replace('PRIV', 'PUB'), ...others]) {
      expect(await codeOf(() => parseKey(key))).toBe('invalid_key')
    }
  })

  test('a logged key shows only its type', async () => {
    const key = await parseKey(java.privateKey)
    expect(JSON.stringify(key)).toBe('{"type":"rsa-private"}')
    expect(inspect(key, { showHidden: true }).length).toBeLessThan(100)
  })
})

describe('values', () => {
  test.each(java.values)('decrypts what Java encrypted: $name', async ({ key = java.privateKey, value }) => {
    expect(await decryptValue(value, key)).toBe(java.plaintext)
    expect(await decryptValue(` \${${value}}\n`, key)).toBe(java.plaintext)
  })

  test.each(java.values)('refuses another key: $name', async ({ key, value }) => {
    const error = await refusal(async () => decryptValue(value, await generateKey(key ? 'aes' : 'rsa')))
    expect(error.code).toBe('authentication_failed')
    expect(error.cause).toBeUndefined()
  })

  test.each(['', java.plaintext])('OpenSSL decrypts our AES and RSA values of %j', async (plaintext) => {
    const json = JSON.parse(body(await encryptValue(plaintext, aes.key)))
    const [iv, tag, ciphertext] = [json.iv, json.tag, json.ciphertext].map((part) => Buffer.from(part, 'base64'))
    const cipher = createDecipheriv('aes-256-gcm', body(aes.key), iv).setAuthTag(tag)
    expect([json.type, json.mode, iv.length, tag.length]).toEqual(['AES', 'GCM', 12, 16])
    expect(Buffer.concat([cipher.update(ciphertext), cipher.final()]).toString()).toBe(plaintext)

    const rsa = JSON.parse(body(await encryptValue(plaintext, java.publicKey)))
    expect(rsa).toMatchObject({ type: 'RSA', mode: 'OAEP', 'oaep-alg': 'SHA-256', 'mdf1-alg': 'SHA-256' })
    const key = { key: body(java.privateKey), format: 'der', type: 'pkcs8', oaepHash: 'sha256' }
    expect(privateDecrypt(key, Buffer.from(rsa.ciphertext, 'base64')).toString()).toBe(plaintext)
  })

  test('each encryption differs', async () => {
    expect(await encryptValue('a', aes.key)).not.toBe(await encryptValue('a', aes.key))
  })

  test('the longest plaintext decrypts again, and a longer one is refused', async () => {
    for (const [key, most] of [
      [java.privateKey, 190],
      [aes.key, 4 * 2 ** 20],
    ]) {
      expect(await decryptValue(await encryptValue('x'.repeat(most), key), key)).toHaveLength(most)
      expect(await codeOf(() => encryptValue('x'.repeat(most + 1), key))).toBe('too_large')
    }
  })

  test.each([
    ['malformed', 'plain'],
    ['malformed', 'enc:!!!'],
    ['malformed', 'enc:AAAA'],
    ['malformed', aes.value.slice(0, 100)],
    ['malformed', edited(aes.value, { tag: 'AAAAAA==' })],
    ['malformed', edited(aes.value, { iv: '' })],
    ['malformed', edited(aes.value, { ciphertext: 7 })],
    ['unsupported', edited(aes.value, { mode: 'CBC' })],
    ['unsupported', edited(java.values[1].value, { 'oaep-alg': 'MD5' })],
    ['key_mismatch', java.values[1].value],
    ['authentication_failed', edited(aes.value, { ciphertext: 'AAAA' })],
  ])('refuses with %s (%#)', async (code, value) => expect(await codeOf(() => decryptValue(value, aes.key))).toBe(code))

  test('a public key cannot decrypt, and bytes are not passed off as text', async () => {
    expect((await refusal(() => decryptValue(java.values[0].value, java.publicKey))).hint).toContain('.private')
    expect(await codeOf(async () => decryptValue(await encryptValue(Uint8Array.of(255), aes.key), aes.key))).toBe(
      'not_text',
    )
  })

  test('a changed value or key gives the plaintext or an ErafError', async () => {
    const change = fc.tuple(fc.constantFrom(...java.values), fc.boolean(), fc.nat(), fc.string({ maxLength: 2 }))
    const property = fc.asyncProperty(change, async ([{ key = java.privateKey, value }, inKey, at, text]) => {
      const spoil = (old) => old.slice(0, at % old.length) + text + old.slice((at % old.length) + 1)
      const result = await decryptValue(inKey ? value : spoil(value), inKey ? spoil(key) : key).catch((error) => error)
      if (result !== java.plaintext) expect(result).toBeInstanceOf(ErafError)
    })
    await fc.assert(property, { seed: 1, numRuns: 400 })
  })
})

describe.skipIf(!hasShared('config-value'))("Palantir's published values", () => {
  test('each gives its published result', async () => {
    const vectors = sharedJson('config-value/vectors.json')
    expect(vectors.length).toBeGreaterThan(0)
    for (const { key, encrypted, plaintext, input, output, publicKey } of vectors) {
      if (plaintext === null) expect(await codeOf(() => decryptValue(encrypted, key))).toBe('malformed')
      else expect(await decryptValue(encrypted, key)).toBe(plaintext)
      if (input) expect(await decryptText(input, key, { keepUndecryptable: true })).toBe(output)
      if (!publicKey) continue
      expect(await decryptValue(await encryptValue('again', publicKey), key)).toBe('again')
      const spelling = publicKey.startsWith('RSA:') ? 'java' : 'go'
      expect(body(await (await parseKey(key)).publicKey.export({ spelling }))).toEqual(body(publicKey))
    }
  })
})
