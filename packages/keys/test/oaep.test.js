import { constants, privateDecrypt, publicEncrypt } from 'node:crypto'
import { Container } from '@eraf/core'
import { decrypt, encrypt, parsePrivateKey } from '@eraf/keys'
import { parseCertificates } from '@eraf/x509'
import { expect, test } from 'vitest'
import { fromHex, sampleText, toHex } from '../../../testdata/index.js'
import { expectRefusal, ownSample, privateKeyOf, privatePem, publicPem } from './fixtures.js'

const { rsa, rsaRefused, rsaKeyPkcs8 } = JSON.parse(ownSample('rsa-values.json'))
const key = await parsePrivateKey(fromHex(rsaKeyPkcs8))

test.each(rsa.filter(({ padding }) => padding === 'oaep'))("decrypts Go's value %#", async (vector) => {
  const options = { hash: vector.hash, label: fromHex(vector.label) }
  expect(toHex(await decrypt(fromHex(vector.ciphertext), key, options))).toBe(vector.plaintext)
  const otherLabel = { ...options, label: 'other' }
  await expectRefusal(() => decrypt(fromHex(vector.ciphertext), key, otherLabel), 'authentication_failed')
})

test.each(rsaRefused)('refuses a $why with $hash', async ({ ciphertext, hash }) => {
  await expectRefusal(() => decrypt(fromHex(ciphertext), key, { hash }), 'authentication_failed')
})

test.each([
  ['SHA-1', 214],
  ['SHA-256', 190],
  ['SHA-384', 158],
  ['SHA-512', 126],
])('%s agrees with OpenSSL from nothing up to %i bytes', async (hash, most) => {
  const theirs = {
    key: key.toPem(),
    padding: constants.RSA_PKCS1_OAEP_PADDING,
    oaepHash: hash.replace('-', ''),
    oaepLabel: Buffer.from('l'),
  }
  for (const value of [Buffer.alloc(0), Buffer.alloc(most, 7)]) {
    expect(privateDecrypt(theirs, await encrypt(value, key.publicKey, { hash, label: 'l' }))).toEqual(value)
    expect(toHex(await decrypt(publicEncrypt(theirs, value), key, { hash, label: 'l' }))).toBe(toHex(value))
  }
  await expectRefusal(() => encrypt(Buffer.alloc(most + 1), key.publicKey, { hash }), 'too_large', /at most/)
})

test('takes a certificate for the public key, and a container for either', async () => {
  const [certificate, privateKey] = [sampleText('pki/rsa.crt'), privatePem('rsa')]
  const container = new Container({ certificate, privateKey })
  for (const to of [publicPem('rsa'), certificate, parseCertificates(certificate)[0], container]) {
    expect(toHex(await decrypt(await encrypt('a', to), container))).toBe('61')
  }
  await expectRefusal(() => encrypt('a', new Container()), 'invalid_key', /no certificate/)
  await expectRefusal(() => decrypt(new Uint8Array(256), new Container()), 'no_private_key')
})

test('a CryptoKey that is not extractable decrypts with its own hash', async () => {
  const algorithm = { name: 'RSA-OAEP', hash: 'SHA-1' }
  const pair = {
    privateKey: await crypto.subtle.importKey('pkcs8', key.toPkcs8(), algorithm, false, ['decrypt']),
    publicKey: await crypto.subtle.importKey('spki', key.publicKey.toSpki(), algorithm, true, ['encrypt']),
  }
  const ciphertext = await encrypt('a', pair, { hash: 'SHA-1' })
  expect(toHex(await decrypt(ciphertext, pair, { hash: 'SHA-1' }))).toBe('61')
  await expectRefusal(() => decrypt(ciphertext, pair), 'invalid_key', /only with SHA-1/)
})

test('refuses other keys, paddings, hashes and lengths', async () => {
  const curve = await privateKeyOf('p256')
  await expectRefusal(() => encrypt('a', curve), 'invalid_key', /only RSA/)
  await expectRefusal(() => decrypt(new Uint8Array(256), curve), 'invalid_key', /only RSA/)
  await expectRefusal(() => encrypt('a', key, { padding: 'pkcs1' }), 'invalid_argument', /padding is unknown/)
  await expectRefusal(() => encrypt('a', key, { hash: 'MD5' }), 'invalid_argument')
  await expectRefusal(() => decrypt(new Uint8Array(255), key), 'authentication_failed')
})
