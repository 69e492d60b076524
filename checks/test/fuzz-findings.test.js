// What `npm run fuzz` found, each widened to its whole kind.
import { decryptValue, encryptValue, parseKey } from '@eraf/config-value'
import { parsePrivateKey, parsePublicKey, parseRecipient } from '@eraf/keys'
import '@eraf/keys/register'
import { explicit, integer, octets, oid, sequence } from '@eraf/keys/der'
import { readPem, writePem } from '@eraf/keys/pem'
import { fromPem, fromPkcs12 } from '@eraf/x509'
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

describe('pkcs12', () => {
  test('a certificate with another tag on a name is refused, not stored where it cannot be read', async () => {
    const typed = (id, value) => sequence(oid(`1.2.840.113549.1.${id}`), explicit(0, value))
    const data = (value) => typed('7.1', octets(sequence(value)))
    const pfx = (der) => sequence(integer(3), data(data(typed('12.10.1.3', typed('9.22.1', octets(der))))))
    const der = Buffer.from(readPem(sampleText('pki/p256.crt'))[0].der)
    expect((await fromPkcs12(pfx(der))).text('certificate')).toBe(sampleText('pki/p256.crt'))
    der[der.indexOf('302d3116', 'hex')] = 0x6a
    for (const file of [pfx(der), writePem('CERTIFICATE', der)]) {
      expect((await refusal(() => fromPem(file))).code).toBe('invalid_certificate')
    }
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
