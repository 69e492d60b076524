import { execFileSync, spawnSync } from 'node:child_process'
import { createDecipheriv } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { decryptValue, encryptValue, fromConfigValues, generateKey, toConfigValues } from '@eraf/config-value'
import { Container } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'

const java = JSON.parse(readFileSync(new URL('samples/java.json', import.meta.url)))
const aes = await (await generateKey()).export()
const afterColon = (text) => Buffer.from(text.split(':')[1], 'base64')

describe('the legacy form', () => {
  test('under AES is a nonce of 32 bytes, the ciphertext and the tag', async () => {
    const bytes = afterColon(await encryptValue('pässword', aes, { legacy: true }))
    const gcm = createDecipheriv('aes-256-gcm', afterColon(aes), bytes.subarray(0, 32)).setAuthTag(bytes.subarray(-16))
    expect(String(Buffer.concat([gcm.update(bytes.subarray(32, -16)), gcm.final()]))).toBe('pässword')
  })

  test.skipIf(spawnSync('openssl', ['version']).error)('under RSA is one block that OpenSSL opens', async () => {
    const key = join(scratchFolder(), 'key.der')
    writeFileSync(key, afterColon(java.privateKey))
    const value = await encryptValue('pässword', java.publicKey, { legacy: true })
    const oaep = ['rsa_padding_mode:oaep', 'rsa_oaep_md:sha256', 'rsa_mgf1_md:sha1'].flatMap((o) => ['-pkeyopt', o])
    const args = ['pkeyutl', '-decrypt', '-keyform', 'DER', '-inkey', key, ...oaep]
    expect(execFileSync('openssl', args, { input: afterColon(value), encoding: 'utf8' })).toBe('pässword')
    expect(await decryptValue(value, java.privateKey)).toBe('pässword')
  })

  test('is written for a container too', async () => {
    const container = new Container({ token: 'tok' })
    const json = await toConfigValues(container, aes, { legacy: true })
    expect(afterColon(JSON.parse(json).token.slice(0, -1))).toHaveLength(32 + 3 + 16)
    expect((await fromConfigValues(json, aes)).container.equals(container)).toBe(true)
  })

  test.each([[{ legacy: 'yes' }], ['legacy'], [{ legasy: true }]])('is not guessed from %j', async (options) => {
    expect((await refusal(() => encryptValue('a', aes, options))).code).toBe('invalid_argument')
  })
})

describe('an import', () => {
  test.each(['{"token":"a","token":"b"}', '{"token":"a","\\u0074oken":1}', '{"tag":{"base64":"","base64":"AA"}}'])(
    'refuses %s, of which JSON keeps one value',
    async (json) => expect((await refusal(() => fromConfigValues(json, aes))).reason).toMatch(/given twice/),
  )

  test('keeps the digits of a number, and is not misled by names in values', async () => {
    const json = '{"id":12345678901234567890,"on":true,"email":"\\",\\"tag\\":{"}'
    const { container } = await fromConfigValues(json, aes)
    expect(['id', 'on', 'email'].map((name) => container.textAny(name))).toEqual([
      '12345678901234567890',
      'true',
      '","tag":{',
    ])
  })

  test('refuses half a UTF-16 character, and keeps a U+FFFD that the file holds', async () => {
    const utf16 = (token) => Buffer.from(`\ufeff{"token":"${token}"}`, 'utf16le')
    expect((await refusal(() => fromConfigValues(utf16('\ud841\u0080'), aes))).code).toBe('not_text')
    expect((await fromConfigValues(utf16('\ufffd'), aes)).container.text('token')).toBe('\ufffd')
  })
})
