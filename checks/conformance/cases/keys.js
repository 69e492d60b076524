// Every key type: new keys, OpenSSL's keys, and keys that the runtime holds.
import { encode, seal, unseal } from '@eraf/core'
import { generateKey, parsePrivateKey, parsePublicKey, sign, verify } from '@eraf/keys'
import { expectEqual, expectRefusal, fromHex } from '../expect.js'
import { device, SUITES } from './containers.js'

export const SIGNING_TYPES = ['ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa']
const TYPES = [...SIGNING_TYPES, 'x25519', 'xwing']

const RSA = { modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1), hash: 'SHA-256' }
const OPENING_CRYPTO_KEYS = [
  [{ name: 'X25519' }, ['deriveBits']],
  [{ name: 'ECDH', namedCurve: 'P-256' }, ['deriveBits']],
  [{ name: 'RSA-OAEP', ...RSA }, ['encrypt', 'decrypt']],
]
const SIGNING_CRYPTO_KEYS = [{ name: 'Ed25519' }, { name: 'ECDSA', namedCurve: 'P-256' }, { name: 'RSA-PSS', ...RSA }]

async function expectSealing(publicKey, privateKey, suite) {
  const sealed = await seal(device(), { to: [publicKey], suite })
  expectEqual(encode(await unseal(sealed, { keys: [privateKey] })), encode(device()))
}

async function expectSigning(publicKey, privateKey, options) {
  const signed = await sign(device(), privateKey, { ...options, context: 'enroll' })
  await verify(signed, publicKey, { context: 'enroll' })
  await expectRefusal('bad_signature', () => verify(signed.set('token', 'other'), publicKey, { context: 'enroll' }))
}

export function keyCases(test, sample) {
  const pairOf = async (type) => [
    await parsePublicKey(sample.bytes(`pki/${type}.pub`)),
    await parsePrivateKey(sample.bytes(`pki/${type}.key`)),
  ]

  for (const type of TYPES) {
    test(`${type}: seals with every suite`, async () => {
      const pair = await pairOf(type)
      for (const suite of SUITES) await expectSealing(...pair, suite)
    })

    test(`${type}: writes a key as it was read`, async () => {
      const [, privateKey] = await pairOf(type)
      expectEqual(privateKey.publicKey.toPem(), sample.text(`pki/${type}.pub`))
      expectEqual((await parsePrivateKey(privateKey.toJwk())).toPem(), sample.text(`pki/${type}.key`))
    })

    test(`${type}: generates a key that opens only its own`, async () => {
      const { publicKey, privateKey } = await generateKey(type, type === 'rsa' ? { bits: 2048 } : {})
      await expectSealing(publicKey, await parsePrivateKey(privateKey.toPem()))
      const [other] = await pairOf(type)
      await expectRefusal('no_matching_key', () => expectSealing(other.withoutHint(), privateKey))
    })
  }

  for (const [type, width] of Object.entries({ p256: 32, p384: 48, p521: 66, secp256k1: 32 })) {
    test(`${type}: refuses a scalar out of range, a point off the curve and a signature of zeros`, async () => {
      const [publicKey] = await pairOf(type)
      for (const byte of [0, 255]) {
        await expectRefusal('invalid_key', () => parsePrivateKey(new Uint8Array(width).fill(byte), { type }))
        expectEqual(await publicKey.verifyMessage('m', new Uint8Array(2 * width).fill(byte)), false)
      }
      const point = publicKey.toRaw()
      expectEqual((await parsePublicKey(publicKey.toRaw({ compressed: true }), { type })).toRaw(), point)
      point[point.length - 1] ^= 1
      await expectRefusal('invalid_key', () => parsePublicKey(point, { type }))
    })
  }

  for (const type of SIGNING_TYPES) test(`${type}: signs`, async () => expectSigning(...(await pairOf(type))))
  test('rsa: signs with PKCS#1', async () => expectSigning(...(await pairOf('rsa')), { padding: 'pkcs1' }))

  for (const { type, hash, hex } of sample.json('signatures.json')) {
    test(`${type}: signs a message with ${hash}, and verifies OpenSSL's`, async () => {
      const [publicKey, privateKey] = await pairOf(type)
      const options = type === 'rsa' ? { hash, padding: 'pkcs1' } : { hash, encoding: 'der' }
      for (const signature of [fromHex(hex), await privateKey.signMessage(Uint8Array.of(1), options)]) {
        expectEqual(await publicKey.verifyMessage(Uint8Array.of(1), signature, options), true)
        expectEqual(await publicKey.verifyMessage(Uint8Array.of(2), signature, options), false)
      }
    })
  }

  for (const [algorithm, usages] of OPENING_CRYPTO_KEYS) {
    test(`${algorithm.name}: a non-extractable CryptoKey unseals`, async () => {
      const key = await parsePrivateKey(await crypto.subtle.generateKey(algorithm, false, usages))
      await expectSealing(key.publicKey, key)
    })
  }

  for (const algorithm of SIGNING_CRYPTO_KEYS) {
    test(`${algorithm.name}: a non-extractable CryptoKey signs`, async () => {
      const pair = await crypto.subtle.generateKey(algorithm, false, ['sign', 'verify'])
      await expectSigning(await parsePublicKey(await crypto.subtle.exportKey('spki', pair.publicKey)), pair)
    })
  }

  test('keys: encrypts one at the default cost', async () => {
    const [, key] = await pairOf('p256')
    const pem = await key.toEncryptedPem('correct hörse')
    expectEqual((await parsePrivateKey(pem, { passphrase: 'correct hörse' })).toPem(), key.toPem())
  })
}
