import { Container, decode, encode, generateSecretKey, seal, secretKey } from '@eraf/core'
import {
  decryptGoField,
  decryptGoFields,
  encryptGoField,
  encryptGoFields,
  findGoKey,
  looksGoEncrypted,
  refuseGoCiphertext,
} from '@eraf/crypto-aesgcm/go'
import '@eraf/crypto-aesgcm/register'
import { describe, expect, test } from 'vitest'
import { fromHex, hexFields, refusal, sample, sampleJson, toHex } from '../../../testdata/index.js'

const manifest = sampleJson('go-sdk/manifest.json')
const read = (file) => decode(sample(`go-sdk/${file}`))
const keyOf = (name) => fromHex(manifest.find(({ file }) => file === name).key)
const codeOf = async (call) => (await refusal(call)).code

test.each(manifest.filter(({ key }) => key))('$file decrypts, and encrypts to the same bytes', (entry) => {
  const encrypted = read(entry.file)
  const plain = decryptGoFields(encrypted, fromHex(entry.key))
  expect([plain.version, hexFields(plain)]).toEqual([entry.version, entry.fields])
  expect(plain.notices).toEqual(entry.lost ? ['root_certificate_lost'] : [])
  expect(toHex(encode(encryptGoFields(plain, fromHex(entry.key))))).toBe(toHex(encode(encrypted)))
})

test.each(manifest)('$file looks Go-encrypted only if it is', ({ file, key }) =>
  expect(looksGoEncrypted(read(file))).toBe(Boolean(key)),
)

test('binary values alone do not look Go-encrypted', () => {
  expect(looksGoEncrypted(new Container({ token: new Uint8Array(32).fill(0xff) }))).toBe(false)
  expect(looksGoEncrypted(new Container({ certificate: sample('inputs/der.cer') }))).toBe(false)
})

test('a key file can be raw, typed, hex or base64', async () => {
  for (const file of ['device-aes128.eraf', 'device-aes192.eraf', 'text-key.eraf']) {
    const key = Buffer.from(keyOf(file))
    const forms = [key, `${key.toString('hex')}\n`, Buffer.from(`\ufeff${key.toString('base64')}\r\n`, 'utf16le')]
    if (file === 'text-key.eraf') forms.push(`${key}\r\n`, `${key}\n`, `${key}\r`)
    for (const form of forms) expect(toHex(findGoKey(read(file), form))).toBe(toHex(key))
  }
  expect(await codeOf(() => findGoKey(read('text-key.eraf'), generateSecretKey()))).toBe('authentication_failed')
  expect(await codeOf(() => findGoKey(read('text-key.eraf'), 'short'))).toBe('invalid_key')
})

test('the nonce can be kept elsewhere, and one field can be read alone', async () => {
  const [container, key] = [read('text-key.eraf'), keyOf('text-key.eraf')]
  const nonce = container.get('nonce')
  container.delete('nonce')
  expect(await codeOf(() => decryptGoFields(container, key))).toBe('invalid_argument')
  expect(decryptGoFields(container, key, { nonce }).text('username')).toBe('sensor')
  expect(Buffer.from(decryptGoField(container.get('username'), key, nonce)).toString()).toBe('sensor')
  expect(encryptGoField('sensor', key, nonce)).toEqual(container.get('username'))
})

test('writing draws a nonce, and refuses a password and a field over 65,519 bytes', async () => {
  const write = (init) => encryptGoFields(new Container(init), generateSecretKey())
  expect(write({ token: new Uint8Array(65_519) }).toJSON().fields).toEqual({
    nonce: { length: 12 },
    token: { length: 65_535 },
  })
  expect(await codeOf(() => write({ token: new Uint8Array(65_520) }))).toBe('too_large')
  expect(await codeOf(() => write({ password: 'p' }))).toBe('invalid_argument')
})

describe('with the file and the public certificate, and no key', () => {
  const { certificate, privateKey } = manifest.find(({ file }) => file === 'device-aes256.eraf').fields
  const known = fromHex(certificate)

  /** One key and nonce give one key stream, so the known text cancels out of two ciphertexts. */
  const recover = (encryptedCertificate, encryptedKey) =>
    toHex(fromHex(privateKey).map((_, at) => encryptedKey[at] ^ encryptedCertificate[at] ^ known[at]))

  test("the private key comes out of the Go SDK's file", () => {
    const file = read('device-aes256.eraf')
    expect(recover(file.get('certificate'), file.get('privateKey'))).toBe(privateKey)
  })

  test('it does not come out of a sealed one, nor out of two under one key', async () => {
    const container = new Container({ certificate: known, privateKey: fromHex(privateKey) })
    const to = [secretKey(keyOf('device-aes256.eraf'))]
    const fieldsOf = async (sent) => (await seal(sent, { to })).subarray(-(sent.byteLength - 53 + 16))
    const body = await fieldsOf(container)
    expect(recover(body, body.subarray(known.length))).not.toBe(privateKey)
    expect(recover(body, await fieldsOf(container.delete('certificate')))).not.toBe(privateKey)
  })
})

test('ciphertext is refused with the command that decrypts it, also after a field was set in clear', async () => {
  const encrypted = decode(sample('go-sdk/device-aes256.eraf'))
  for (const container of [encrypted, encrypted.clone().set('username', 'ada')]) {
    const error = await refusal(() => refuseGoCiphertext(container))
    expect([error.code, error.hint]).toEqual(['go_encrypted', expect.stringContaining('eraf migrate')])
  }
  expect(() => refuseGoCiphertext(decode(sample('go-sdk/device.eraf')).set('nonce', 'twelve bytes'))).not.toThrow()
})

test('named fields, which would stay readable, are refused', async () => {
  const container = new Container({ token: 'tok', named: { API_KEY: 'secret' } })
  expect((await refusal(() => encryptGoFields(container, generateSecretKey()))).code).toBe('fields_lost')
})
