// What `npm run fuzz` found, each widened to its whole kind.
import { decryptValue, encryptValue, parseKey } from '@eraf/config-value'
import { parsePrivateKey, parsePublicKey, parseRecipient } from '@eraf/keys'
import '@eraf/keys/register'
import { readPem, writePem } from '@eraf/keys/pem'
import { describe, expect, test } from 'vitest'
import { refusal, sampleText, toHex } from '../../testdata/index.js'

describe('pem', () => {
  test.each(['BEGIN+6H', 'BEGIN+E=', 'AAAABEGIN+++END+'])('base64 that spells %s is not taken for a URL', (base64) => {
    const der = Buffer.from(base64, 'base64')
    expect(readPem(writePem('DATA', der)).map((block) => toHex(block.der))).toEqual([toHex(der)])
  })

  test('such a block is still read when it comes in a URL', () => {
    const pem = writePem('PUBLIC KEY', Buffer.from('BEGIN+6H', 'base64'))
    const form = encodeURIComponent(pem).replaceAll('%20', '+')
    for (const text of [encodeURIComponent(pem), encodeURI(pem), form, form.replaceAll('-', '%2D')]) {
      expect(Buffer.from(readPem(text)[0].der).toString('base64')).toBe('BEGIN+6H')
    }
  })
})

describe('key-text', () => {
  test("an encrypted key is represented by its certificate, and never by a CA's", async () => {
    const key = await parsePrivateKey(sampleText('pki/p256.key'))
    const encrypted = await key.toEncryptedPem('words')
    expect((await parsePublicKey(encrypted + sampleText('pki/p256.crt'))).equals(key.publicKey)).toBe(true)
    const withRoot = encrypted + sampleText('pki/root.crt')
    expect((await refusal(() => parsePublicKey(withRoot))).code).toBe('passphrase_required')
    expect((await parseRecipient(withRoot, { passphrase: 'words' })).equals(key.publicKey)).toBe(true)
  })
})

describe('config-value', () => {
  const [{ der }] = readPem(sampleText('pki/rsa.key'))
  const keyText = (bytes) => `RSA-PRIV:${Buffer.from(bytes).toString('base64')}`

  test('an RSA private key with any damaged number is refused, so that nothing is encrypted to it', async () => {
    expect(await decryptValue(await encryptValue('secret', keyText(der)), keyText(der))).toBe('secret')
    // The numbers start after the PKCS#8 header, and this step lands in each of the long ones.
    for (let at = 50; at < der.length; at += 61) {
      const damaged = der.with(at, der[at] ^ 4)
      expect((await refusal(() => parseKey(keyText(damaged)))).code, `byte ${at}`).toBe('invalid_key')
    }
  })
})
